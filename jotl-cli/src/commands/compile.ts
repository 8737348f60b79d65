import type { Command } from '../command'
import { jobFor } from '../job'
import { FLAGS, readSettings } from '../settings'

export const compile: Command = {
  usage: '<page.jot | folder> [-o <path>] [options]',
  flags: FLAGS,
  async run(paths, flags) {
    const job = jobFor(await readSettings(paths, flags), 'compile')
    return (await job.run()) ? 0 : 1
  },
}
