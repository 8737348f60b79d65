// The extension as it is shipped: packed, then unpacked where nothing of the repository can be found.
const { spawn } = require('node:child_process')
const fs = require('node:fs')
const path = require('node:path')
const { pathToFileURL } = require('node:url')
const { tempFolder, writeFiles } = require('../../test/support/folders')
const { nativeRequire } = require('../../test/support/native')
const { fromRoot } = require('../../test/support/paths')
const { runNode } = require('../../test/support/processes')
const { createConnection, readMessages } = require('./support/connection')

const PAGE = `>>script:{const user={name:"Ann"}}
>> document:
  > text: &user.nmae <
<< document
`
const unpacked = tempFolder()
const extension = path.join(unpacked, 'extension')
const project = tempFolder({
  '.prettierrc.yaml': 'singleQuote: true',
  'page.jot': PAGE,
  'card.jot': '>> props: { title: string }\n>> document: &props.title\n<< document\n',
  'app.ts': "import Card from './card.jot'\nCard({ title: 1 })\n",
  'tsconfig.json': '{ "compilerOptions": { "module": "preserve", "lib": ["es5"], "types": [] } }',
})
const children = []
const start = (...args) => children[children.push(spawn(process.execPath, args, { cwd: project })) - 1]
let manifest

beforeAll(async () => {
  const vsix = path.join(unpacked, 'jotl.vsix')
  expect(await runNode([fromRoot('jotl-language/vscode/package.mjs'), vsix])).toMatchObject({ status: 0, stderr: '' })
  writeFiles(unpacked, nativeRequire('fflate').unzipSync(fs.readFileSync(vsix)))
  manifest = JSON.parse(fs.readFileSync(path.join(extension, 'package.json'), 'utf8'))
})
afterAll(() => children.forEach((child) => child.kill()))

test('it holds every file that its manifests name', () => {
  const { languages, grammars, snippets } = manifest.contributes
  const assets = fs.readFileSync(path.join(unpacked, 'extension.vsixmanifest'), 'utf8').match(/(?<=Path=")[^"]+/g)
  const own = [manifest.main, languages[0].configuration, grammars[0].path, snippets[0].path]
  const files = ['[Content_Types].xml', ...assets, ...own.map((name) => `extension/${name}`)]
  expect(files.filter((name) => !fs.existsSync(path.join(unpacked, name)))).toEqual([])
  expect(manifest.version).toBe(require('../../package.json').version)
})

test('its server finds a type error, and formats by the settings of the project', async () => {
  const server = createConnection(start(path.join(extension, 'dist/server.js'), '--stdio'))
  const uri = pathToFileURL(path.join(project, 'page.jot')).href
  await server.request('initialize', { processId: process.pid, rootUri: pathToFileURL(project).href, capabilities: {} })
  server.notify('initialized', {})
  server.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'jotl', version: 1, text: PAGE } })

  const { diagnostics } = await server.next(
    'textDocument/publishDiagnostics',
    (params) => params.diagnostics.length > 0,
  )
  expect(diagnostics).toMatchObject([
    { message: expect.stringContaining("'nmae' does not exist"), range: { start: { line: 2, character: 16 } } },
  ])
  const options = { tabSize: 2, insertSpaces: true }
  const [{ newText }] = await server.request('textDocument/formatting', { textDocument: { uri }, options })
  expect(newText).toContain("  const user = { name: 'Ann' };\n")
  expect(server.faults).toEqual([])
})

test("TypeScript's server loads its plugin as VS Code asks it to", async () => {
  const [{ name }] = manifest.contributes.typescriptServerPlugins
  const flags = ['--disableAutomaticTypingAcquisition', '--globalPlugins', name, '--pluginProbeLocations', extension]
  const server = start(require.resolve('typescript/lib/tsserver.js'), ...flags)
  const answer = new Promise((resolve) =>
    readMessages(server.stdout, ({ command, body }) => command === 'semanticDiagnosticsSync' && resolve(body)),
  )
  for (const [seq, command] of ['open', 'semanticDiagnosticsSync'].entries()) {
    server.stdin.write(`${JSON.stringify({ seq, command, arguments: { file: path.join(project, 'app.ts') } })}\n`)
  }
  expect(await answer).toMatchObject([{ text: "Type 'number' is not assignable to type 'string'." }])
})

test('its client starts the server once the folder is trusted, and stops it', async () => {
  const { status, stdout } = await runNode([require.resolve('./support/extension-host.js'), extension], {
    cwd: project,
  })
  // Not `stderr`: stopped so soon, the client may log that it could not answer a last request.
  expect(status).toBe(0)
  expect(JSON.parse(stdout)).toEqual({
    untrusted: [],
    trusted: expect.arrayContaining(['registerHoverProvider', 'registerDocumentFormattingEditProvider']),
  })
})
