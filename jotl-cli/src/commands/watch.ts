import path from 'node:path'
import { UsageError, type Command } from '../command'
import { shown } from '../files'
import { jobFor } from '../job'
import { queue } from '../queue'
import { FLAGS, readSettings } from '../settings'
import { say, warn } from '../terminal'
import { Watcher } from '../watcher'

export const watch: Command = {
  usage: '<page.jot | folder> -o <path> [options]',
  flags: FLAGS,
  async run(paths, flags) {
    const settings = await readSettings(paths, flags)
    const { input, isFolder } = settings
    const job = jobFor(settings, 'watch')
    if (!job.output) throw new UsageError(`Say where the page goes: \`jotl watch ${shown(input)} -o page.html\`.`)

    const inTurn = queue()
    const changes = new Set<string>()
    const folder = isFolder ? input : path.dirname(input)
    const watcher = new Watcher({ folder, isDeep: isFolder, output: job.output }, onChange)

    async function build(): Promise<void> {
      const started = Date.now()
      await job.run().catch(warn)
      watcher.follow(job.watched(), started)
    }

    // Changes that come during a build wait for it, and then share the next one.
    function onChange(files: string[]): void {
      for (const file of files) changes.add(file)
      void inTurn(async () => {
        const matter = [...changes].filter((file) => job.changed(file))
        changes.clear()
        if (matter.length > 0) await build()
      })
    }

    await inTurn(build)
    say(`Watching ${shown(input)}. Press Ctrl+C to stop.`)
    return 0
  },
}
