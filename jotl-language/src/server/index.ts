import { createConnection, createServer, type LanguageServicePlugin } from '@volar/language-server/node.js'
import { create as createCssService } from 'volar-service-css'
import { version } from '../../package.json'
import { publishDiagnostics } from './diagnostics'
import { formatDocument } from './formatting'
import { markupService } from './markup-service'
import { typescriptService } from './typescript-service'
import { Workspace } from './workspace'

export { TYPE_PACKAGES } from '../project/locations'

const WATCHED = '**/*.{jot,ts,tsx,mts,cts,js,jsx,mjs,cjs,json}'

/** Diagnostics and formatting are answered here rather than by Volar, which would hold an edit's errors for 250 ms. */
function advertised(plugin: LanguageServicePlugin): LanguageServicePlugin {
  const unused = { diagnosticProvider: undefined, documentFormattingProvider: undefined }
  return { ...plugin, capabilities: { ...plugin.capabilities, ...unused } }
}

/** Speaks the Language Server Protocol on standard input and output, until the editor says to exit. */
export function startServer(): void {
  // The connection takes its transport from the arguments, and with this one also keeps `console` out of the protocol.
  if (!process.argv.includes('--stdio')) process.argv.push('--stdio')
  const connection = createConnection()
  const server = createServer(connection)
  const plugins = [typescriptService(), createCssService(), markupService()]
  const workspace = new Workspace(server, plugins)

  connection.onInitialize((params) => {
    const { capabilities } = server.initialize(params, workspace, plugins.map(advertised))
    connection.onDocumentFormatting(({ textDocument }) => formatDocument(workspace.documentAt(textDocument.uri)))
    return {
      capabilities: { ...capabilities, documentFormattingProvider: true },
      serverInfo: { name: 'jotl', version },
    }
  })
  connection.onInitialized(() => {
    server.initialized()
    publishDiagnostics(server, workspace)
    server.fileWatcher.watchFiles([WATCHED]).catch((error) => connection.console.warn(`Cannot watch files: ${error}`))
  })
  connection.onShutdown(server.shutdown)
  connection.listen()
}
