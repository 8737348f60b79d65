const named = (pattern) => (filename) => pattern.test(filename ?? '')

/** Compiles for the browser, or for the server in the `ssr` environment (`babel --env-name ssr`). */
module.exports = (api) => {
  const generate = api.env('ssr') ? 'ssr' : 'dom'
  return {
    overrides: [
      { test: named(/\.jot$/), plugins: [['babel-plugin-jotl', { generate }]] },
      { test: named(/\.(jot|[jt]sx)$/), presets: [['babel-preset-solid', { generate }]] },
      { test: named(/\.tsx?$/), presets: ['@babel/preset-typescript'] },
    ],
    plugins: api.caller((caller) => caller?.name === 'babel-jest') ? ['@babel/plugin-transform-modules-commonjs'] : [],
  }
}
