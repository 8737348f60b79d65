import fs from 'node:fs'
import path from 'node:path'
import send from 'send'
import { Failure, UsageError, type Command } from '../command'
import { shown, statOf, writeAtomically } from '../files'
import { listen, placeFlags } from '../local-server'
import { say } from '../terminal'

const PORT = 4322
const PAGE = 'index.html'

export const playground: Command = {
  usage: '[-o <folder>] [options]',
  flags: {
    output: { type: 'string', short: 'o', value: 'folder', help: 'Write it as static files, instead of serving it' },
    ...placeFlags(PORT),
  },
  async run(paths, flags) {
    const { output, port, host } = flags as Record<string, string | undefined>
    if (paths.length > 0) throw new UsageError('`playground` takes no path. To write it to a folder, use `-o`.')
    if (output && (port ?? host)) throw new UsageError('`-o` starts no server. Leave out `--port` and `--host`.')
    const root = path.join(path.dirname(require.resolve('jotl-language/package.json')), 'dist/playground')
    if (!statOf(root)) throw new Failure('This copy of JOTL lacks the playground. Install or build it again.')
    if (output) write(root, path.resolve(output))
    else await serve(root, port ?? PORT, host)
    return 0
  },
}

async function serve(root: string, port: number | string, host?: string): Promise<void> {
  const origin = await listen(
    (request, response) => {
      if (request.method !== 'GET' && request.method !== 'HEAD') response.writeHead(405, { allow: 'GET, HEAD' }).end()
      else send(request, request.url!.split('?')[0], { root }).pipe(response)
    },
    { port, host },
  )
  say(`The playground is at ${origin}/. Press Ctrl+C to stop.`)
}

function write(root: string, folder: string): void {
  const page = path.join(folder, PAGE)
  if (statOf(page) && !statOf(path.join(folder, 'playground.js'))) {
    throw new Failure(`${shown(page)} is another page. Name a new folder, such as ${shown(path.join(folder, 'play'))}.`)
  }
  // The page goes last, so that it never lacks what it loads.
  for (const name of [...fs.readdirSync(root).filter((each) => each !== PAGE), PAGE]) {
    writeAtomically(path.join(folder, name), fs.readFileSync(path.join(root, name), 'utf8'))
  }
  say(`Wrote the playground to ${shown(folder)}. Open ${shown(page)}, or put the folder on any web host.`)
}
