const { exec } = require('node:child_process')
const path = require('node:path')

const NPM_SETTINGS = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' }

/** A user's environment: without what Jest sets, and without the repository's commands, which `npm run` adds. */
function environment(bins) {
  const key = Object.keys(process.env).find((name) => name.toUpperCase() === 'PATH')
  const inherited = process.env[key].split(path.delimiter).filter((folder) => path.basename(folder) !== '.bin')
  const unset = { NODE_ENV: undefined, JEST_WORKER_ID: undefined, FORCE_COLOR: undefined }
  return {
    ...process.env,
    ...unset,
    ...NPM_SETTINGS,
    NO_COLOR: '1',
    [key]: [...bins, ...inherited].join(path.delimiter),
  }
}

/** Runs a command line with the folders `bins` first on the path. `output` is both streams. */
function attempt(command, cwd, bins = []) {
  return new Promise((resolve) => {
    exec(command, { cwd, env: environment(bins), maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      resolve({ failed: error !== null, stdout, output: stdout + stderr })
    })
  })
}

/** The same, for a command that must succeed. It gives the standard output. */
async function run(command, cwd, bins) {
  const { failed, stdout, output } = await attempt(command, cwd, bins)
  if (failed) throw new Error(`\`${command}\` failed:\n${output}`)
  return stdout
}

module.exports = { attempt, run }
