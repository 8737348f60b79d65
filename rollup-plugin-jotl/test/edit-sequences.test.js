// After any edits, the option `pages` must give the pages of a clean build, in Rollup's watch mode and in Vite's server.
const { editInTurn, KINDS, PROJECT } = require('../../jotl-cli/test/support/edits')
const { eventually } = require('../../test/support/checks')
const { listFiles, readFile, tempFolder, tempProject } = require('../../test/support/folders')
const { fromRoot } = require('../../test/support/paths')
const { runJotl, startNode } = require('../../test/support/processes')
const { startVite } = require('./vite-project')

const seed = Number(process.env.EDIT_SEED ?? 2)
const count = Number(process.env.EDIT_COUNT ?? KINDS)
const TIMEOUT = 120_000 + count * 10_000

/** `read` gives the text of an output by its name. */
async function expectCleanBuild(project, read) {
  const clean = tempFolder()
  expect(await runJotl(['compile', 'src', '-o', clean], { cwd: project })).toMatchObject({ status: 0 })
  const names = listFiles(clean).filter((name) => !name.startsWith('.'))
  await eventually(async () => {
    for (const name of names) expect([name, await read(name)]).toEqual([name, readFile(clean, name)])
  }, 30_000)
}

test(
  "Rollup's watch mode",
  async () => {
    const config = `import jotl from 'jotl/rollup'\nexport default { plugins: [jotl({ pages: 'src' })], output: { dir: 'out' } }`
    const cwd = tempProject({ ...PROJECT, 'rollup.config.mjs': config })
    const rollup = startNode([fromRoot('node_modules/rollup/dist/bin/rollup'), '-c', '-w'], { cwd })
    await rollup.waitFor(/created/)
    const check = () => expectCleanBuild(cwd, (name) => readFile(cwd, 'out', name))
    await check()
    await editInTurn(cwd, { seed, count, group: 3 }, check)
    await rollup.stop()
  },
  TIMEOUT,
)

test(
  "Vite's development server",
  async () => {
    const config = `import jotl from 'jotl/vite'\nexport default { plugins: [jotl({ pages: 'src' })] }`
    const cwd = tempProject({ ...PROJECT, 'vite.config.mjs': config })
    const { origin, server } = await startVite(cwd)
    async function read(name) {
      const response = await fetch(`${origin}/${name}`)
      return (await response.text()).replace('<script type="module" src="/@vite/client"></script>', '')
    }
    const check = () => expectCleanBuild(cwd, read)
    await check()
    await editInTurn(cwd, { seed, count, group: 3, except: ['edit a package'] }, check)
    await server.stop()
  },
  TIMEOUT,
)
