const vm = require('node:vm')
const { nativeRequire } = require('../../../test/support/native')

const babel = nativeRequire('@babel/core')

/** Runs a module's code, with `options` for Babel, and gives its exports. */
function evaluate(code, options = {}) {
  const plugins = ['@babel/plugin-transform-modules-commonjs']
  const output = babel.transformSync(code, { configFile: false, presets: [{ plugins }], ...options })
  const exported = {}
  vm.compileFunction(output.code, ['exports', 'require'])(exported, require)
  return exported
}

module.exports = { evaluate }
