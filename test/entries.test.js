const { tempProject } = require('./support/folders')
const { fromRoot } = require('./support/paths')
const { runNode } = require('./support/processes')

const manifestOf = (folder) => require(fromRoot(folder, 'package.json'))
const manifests = ['.', ...manifestOf('.').workspaces].map(manifestOf)

const entries = manifests.flatMap(({ name, exports = {} }) =>
  Object.entries(exports)
    .filter(([, target]) => /\.[cm]js"/.test(JSON.stringify(target)))
    // A worker thread's entry runs as it loads.
    .filter(([subpath]) => !subpath.endsWith('worker'))
    .map(([subpath]) => name + subpath.slice(1)),
)

const project = tempProject({
  'load.cjs': `
    const kinds = (entry) => Object.entries(entry).map(([name, value]) => name + ':' + typeof value).sort()
    import(process.argv[2]).then((imported) => {
      console.log(JSON.stringify({ imported: kinds(imported), required: kinds(require(process.argv[2])) }))
    })`,
})

test.each(entries)('%s gives the same names to import and to require', async (entry) => {
  const { stdout, stderr } = await runNode(['load.cjs', entry], { cwd: project })
  expect(stderr).toBe('')
  const { imported, required } = JSON.parse(stdout)
  expect(imported).not.toEqual([])
  expect(required).toEqual(imported)
})
