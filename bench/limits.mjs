// Builds each awkward source to a page at a quarter of its size and at its full size, under a 512 MB heap, and fails if
// the cost grows faster than the input. It counts CPU time, so a busy machine changes little.
//   node bench/limits.mjs [pattern]
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import awkward from '../test/support/awkward.js'

const CASES = { ...awkward.AWKWARD, 'a 16 MB manual': { size: 16 * 2 ** 20, make: awkward.manual } }

/** Time may grow with this power of the input: 1 is linear, and 2 quadratic. */
const STEEPEST = 1.5
/** Below this many milliseconds, the collector and the JIT say more than the input does. */
const NOISE = 400
const PATIENCE = 300_000

async function measure(name) {
  const { renderPage } = await import('jotl')
  const { size, make } = CASES[name]
  const run = async (count) => {
    const source = make(Math.ceil(count))
    const before = process.cpuUsage()
    const outcome = await renderPage(source).then(
      () => 'page',
      (error) => error.diagnostics?.find(({ severity }) => severity === 'error').code ?? `CRASH ${error.message}`,
    )
    const { user, system } = process.cpuUsage(before)
    return { length: source.length, ms: (user + system) / 1000, outcome }
  }
  await run(size / 50)
  return [await run(size / 4), await run(size)]
}

let child

/** One process serves until a case ends it. */
async function inChild(name) {
  if (!child?.connected) child = fork(fileURLToPath(import.meta.url), { execArgv: ['--max-old-space-size=512'] })
  const done = new AbortController()
  const timer = setTimeout(() => child.kill(), PATIENCE)
  child.send(name)
  const ended = once(child, 'disconnect', done).then(() => [])
  const [result] = await Promise.race([once(child, 'message', done), ended])
  done.abort()
  clearTimeout(timer)
  return result
}

async function report(pattern) {
  console.log(`${'Input'.padEnd(34)}${['kB', '¼ ms', 'full ms', 'power'].map((text) => text.padStart(9)).join('')}`)
  for (const name of Object.keys(CASES).filter((each) => pattern.test(each))) {
    const [small, full] = (await inChild(name)) ?? []
    const power = full && Math.log(full.ms / small.ms) / Math.log(full.length / small.length)
    const fails = !full || full.outcome.startsWith('CRASH') || (full.ms > NOISE && power > STEEPEST)
    const figures = full ? [...[full.length / 1000, small.ms, full.ms].map(Math.round), power.toFixed(2)] : []
    const outcome = full?.outcome ?? 'out of memory or time'
    console.log(
      `${name.padEnd(34)}${figures.map((each) => String(each).padStart(9)).join('')}  ${outcome}${fails ? '  FAILED' : ''}`,
    )
    if (fails) process.exitCode = 1
  }
  if (child?.connected) child.disconnect()
}

if (process.send) process.on('message', async (name) => process.send(await measure(name)))
else await report(new RegExp(process.argv[2] ?? ''))
