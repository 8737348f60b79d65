import fs from 'node:fs'
import type { Command } from '../command'
import { shown } from '../files'
import { listen, placeFlags } from '../local-server'
import { DevServer } from '../serve/dev-server'
import { FLAGS, readSettings } from '../settings'
import { say, warn } from '../terminal'

const DEFAULT_PORT = 4321

const { base, timeout, config } = FLAGS

export const serve: Command = {
  usage: '[page.jot | folder] [options]',
  flags: { ...placeFlags(DEFAULT_PORT), base, timeout, config },
  async run(paths, flags) {
    const settings = await readSettings(paths, flags, fs.existsSync('src/index.jot') ? 'src' : '.')
    const { input, port = DEFAULT_PORT, host } = settings
    // Made only once the port is ours, since its watcher would keep a failed command running.
    const origin = await listen((request, response) => server.handle(request, response), { port, host })
    const server = new DevServer(settings)
    const { site } = server
    say(`Serving ${shown(input)} at ${origin}${site.preview.base}\nPress Ctrl+C to stop.`)
    const home = await site.page(site.preview.home).catch(warn)
    if (!home && !site.file(site.preview.home))
      say('There is no page to show there yet: add an index.jot with a document.')
    return 0
  },
}
