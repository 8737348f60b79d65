// `npm run fuzz`: long runs of the tests that generate their input.
import path from 'node:path'
import { parseArgs } from 'node:util'

const USAGE = `Usage: npm run fuzz -- [compiler|islands|leaks] [minutes] [seed] [--root FOLDER] [--shrink COUNT]

  compiler   feeds the compiler mutated sources (the default)
  islands    compares generated programs that are built with islands and whole
  leaks      searches the output of generated sites for values that only the build reads

For islands and leaks:
  --root     another built checkout of JOTL to test
  --shrink   how many failing programs to shrink and print as fixtures (3)`

const TARGETS = { compiler: './fuzz/compiler.mjs', islands: './fuzz/pages.mjs', leaks: './fuzz/pages.mjs' }

function refuse() {
  console.error(USAGE)
  process.exit(2)
}

function readArguments() {
  try {
    return parseArgs({ allowPositionals: true, options: { root: { type: 'string' }, shrink: { type: 'string' } } })
  } catch {
    refuse()
  }
}

const { values, positionals } = readArguments()
const target = Object.hasOwn(TARGETS, positionals[0]) ? positionals.shift() : 'compiler'
const [minutes = 10, firstSeed = Date.now() % 1e9] = positionals.map(Number)
const shrinks = Number(values.shrink ?? 3)
if (!(minutes > 0) || !Number.isInteger(firstSeed) || !(shrinks >= 0)) refuse()
if (target === 'compiler' && Object.keys(values).length > 0) refuse()

// npm runs a script in the package's folder, and keeps the folder that the user was in as INIT_CWD.
const root = values.root ? path.resolve(process.env.INIT_CWD ?? '', values.root) : path.join(import.meta.dirname, '..')
const { fuzz } = await import(TARGETS[target])
console.log(`Fuzzing for ${minutes} min from seed ${firstSeed}.`)
const failures = await fuzz({ target, root, firstSeed, shrinks, deadline: Date.now() + minutes * 60_000 })
process.exitCode = failures > 0 ? 1 : 0
