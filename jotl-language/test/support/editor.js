// An editor, as far as the language server can tell. The benchmark uses it too, so it needs nothing of Jest's.
const { spawn } = require('node:child_process')
const path = require('node:path')
const { pathToFileURL } = require('node:url')
const { createConnection } = require('./connection')

const BIN = path.resolve(__dirname, '../../../bin/jotl.js')

function positionAt(text, offset) {
  const lines = text.slice(0, offset).split('\n')
  return { line: lines.length - 1, character: lines.at(-1).length }
}

const offsetAt = (text, { line, character }) =>
  text.split('\n', line).reduce((sum, each) => sum + each.length + 1, character)

const textAt = (text, { start, end }) => text.slice(offsetAt(text, start), offsetAt(text, end))

function applyEdits(text, edits) {
  const placed = edits.map(({ range, newText }) => [offsetAt(text, range.start), offsetAt(text, range.end), newText])
  placed.sort((a, b) => b[0] - a[0] || b[1] - a[1])
  return placed.reduce((result, [start, end, newText]) => result.slice(0, start) + newText + result.slice(end), text)
}

/** Starts `jotl lsp --stdio` on a folder. */
async function startEditor(folder, capabilities = {}) {
  const child = spawn(process.execPath, [BIN, 'lsp', '--stdio'], { cwd: folder, stdio: ['pipe', 'pipe', 'inherit'] })
  const exited = new Promise((resolve) => child.on('close', resolve))
  const connection = createConnection(child)
  const versions = new Map()
  const uriOf = (name) => (name.includes(':') ? name : pathToFileURL(path.join(folder, name)).href)
  const rootUri = uriOf('.')
  const initialized = await connection.request('initialize', { processId: process.pid, rootUri, capabilities })
  connection.notify('initialized', {})

  /** Opens a file or replaces its text. A `¦` in the text is the cursor. */
  function write(name, marked) {
    const [uri, text] = [uriOf(name), marked.replace('¦', '')]
    const version = (versions.get(uri) ?? 0) + 1
    versions.set(uri, version)
    const languageId = name.endsWith('.tsx') ? 'typescriptreact' : 'jotl'
    if (version === 1) connection.notify('textDocument/didOpen', { textDocument: { uri, languageId, version, text } })
    else connection.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] })
    return { textDocument: { uri }, position: positionAt(marked, Math.max(0, marked.indexOf('¦'))) }
  }

  return {
    ...connection,
    initialized,
    uriOf,
    write,
    ask: (method, name, marked, more) =>
      connection.request(`textDocument/${method}`, { ...write(name, marked), ...more }),
    close(name) {
      versions.delete(uriOf(name))
      connection.notify('textDocument/didClose', { textDocument: { uri: uriOf(name) } })
    },
    /** The next diagnostics of a file's present text for which `test` holds. */
    async diagnostics(name, test = () => true) {
      const uri = uriOf(name)
      const fits = (params) => params.uri === uri && params.version >= versions.get(uri) && test(params.diagnostics)
      return (await connection.next('textDocument/publishDiagnostics', fits)).diagnostics
    },
    /** Gives the server's exit status. */
    async stop() {
      await connection.request('shutdown')
      connection.notify('exit')
      return exited
    },
  }
}

module.exports = { applyEdits, startEditor, textAt }
