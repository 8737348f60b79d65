const { spawn } = require('node:child_process')
const { eventually } = require('./checks')
const { fromRoot } = require('./paths')

const running = new Set()
afterAll(() => Promise.all([...running].map((started) => started.stop())))

/**
 * Starts Node. `stdout` and `stderr` grow as it runs, `waitFor(pattern)` gives the match once either holds it, and
 * `exited` and `stop()` give `{ status, stdout, stderr }`. One still running when the test file ends is stopped.
 */
function startNode(args, { cwd, env, input = '' } = {}) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, FORCE_COLOR: undefined, ...env } })
  const started = {
    stdout: '',
    stderr: '',
    exited: new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (status) => {
        running.delete(started)
        resolve({ status, stdout: started.stdout, stderr: started.stderr })
      })
    }),
    waitFor: (pattern) =>
      eventually(() => {
        const output = started.stdout + started.stderr
        expect(output).toMatch(pattern)
        return output.match(pattern)
      }, 60_000),
    stop(signal) {
      child.kill(signal)
      return started.exited
    },
  }
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (started[name] += text))
  // A process may end without reading its input.
  child.stdin.on('error', () => {}).end(input)
  running.add(started)
  return started
}

const runNode = (args, options) => startNode(args, options).exited
const startJotl = (args, options) => startNode([fromRoot(require('../../package.json').bin.jotl), ...args], options)
const runJotl = (args, options) => startJotl(args, options).exited

module.exports = { runJotl, runNode, startJotl, startNode }
