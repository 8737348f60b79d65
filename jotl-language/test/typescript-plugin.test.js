const { spawn } = require('node:child_process')
const path = require('node:path')
const { tempProject } = require('../../test/support/folders')
const { readMessages } = require('./support/connection')
const { LIBRARY } = require('./support/project')

test("TypeScript's server gives a .tsx file the props of a .jot component", async () => {
  const plugins = [{ name: 'jotl/typescript-plugin' }]
  const compilerOptions = { jsx: 'preserve', jsxImportSource: 'solid-js', module: 'preserve', types: [], plugins }
  const folder = tempProject({
    ...LIBRARY,
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'app.tsx': `import Card from './card.jot'
import { theme } from './state.jot'
export const app = <Card title={theme()} count={theme()}>Content</Card>`,
  })
  const args = ['--disableAutomaticTypingAcquisition', '--pluginProbeLocations', folder]
  const server = spawn(process.execPath, [require.resolve('typescript/lib/tsserver.js'), ...args])
  const waiting = []
  readMessages(server.stdout, (message) => message.type === 'response' && waiting[message.request_seq](message.body))
  const request = (command, more) =>
    new Promise((resolve) => {
      const message = {
        seq: waiting.push(resolve) - 1,
        command,
        arguments: { file: path.join(folder, 'app.tsx'), ...more },
      }
      server.stdin.write(`${JSON.stringify(message)}\n`)
    })
  try {
    request('open')
    expect(await request('semanticDiagnosticsSync')).toMatchObject([
      { start: { line: 3, offset: 42 }, text: "Type 'string' is not assignable to type 'number'." },
    ])
    expect(await request('definition', { line: 3, offset: 27 })).toMatchObject([
      { file: path.join(folder, 'card.jot'), start: { line: 4, offset: 5 } },
    ])
    const { displayString } = await request('quickinfo', { line: 3, offset: 22 })
    expect(displayString).toContain('title: string')
    expect(displayString).not.toContain('__jotl')
  } finally {
    server.kill()
  }
})
