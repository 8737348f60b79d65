import { commands, workspace, type ExtensionContext } from 'vscode'
import { LanguageClient, TransportKind } from 'vscode-languageclient/node'

let client: LanguageClient | undefined

export async function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.stdio }
  const documentSelector = ['file', 'untitled'].map((scheme) => ({ scheme, language: 'jotl' }))
  const start = async (): Promise<void> => {
    // To format a file, the server loads the project's Prettier configuration, which may be code.
    if (!workspace.isTrusted) return
    await deactivate()
    client = new LanguageClient('jotl', 'JOTL', server, { documentSelector })
    await client.start()
  }
  context.subscriptions.push(
    commands.registerCommand('jotl.restartServer', start),
    workspace.onDidGrantWorkspaceTrust(start),
  )
  await start()
}

export async function deactivate(): Promise<void> {
  // A server that failed to start cannot be stopped.
  if (client?.isRunning()) await client.dispose()
}
