import type { Command } from '../command'
import { jobFor } from '../job'
import { FLAGS, readSettings } from '../settings'

export const compile: Command = {
  usage: '<page.jot | folder> [-o <path>] [options]',
  flags: { ...FLAGS, explain: { type: 'boolean', help: 'Say why each page has a script, and what is in it' } },
  async run(paths, { explain, ...flags }) {
    const settings = await readSettings(paths, flags)
    const job = jobFor({ ...settings, explains: explain === true }, 'compile')
    return (await job.run()) ? 0 : 1
  },
}
