const esbuild = require('esbuild')

/** The code of one bundle, made in memory. */
async function bundleToText(options) {
  const common = { bundle: true, write: false, logLevel: 'silent', tsconfigRaw: {} }
  const { outputFiles } = await esbuild.build({ ...common, ...options })
  return outputFiles[0].text
}

/** Silences the warnings that the Babel plugin prints as it compiles. */
function withoutWarnings(compile) {
  const { warn } = console
  console.warn = () => {}
  try {
    return compile()
  } finally {
    console.warn = warn
  }
}

module.exports = { bundleToText, withoutWarnings }
