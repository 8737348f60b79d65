import path from 'node:path'
import { UsageError, type Command } from '../command'
import { shown } from '../files'
import { jobFor } from '../job'
import { FLAGS, readSettings } from '../settings'
import { say } from '../terminal'
import { queue, warn, Watcher } from '../watcher'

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
    const watcher = new Watcher(isFolder ? input : path.dirname(input), onChange, job.output)

    async function build(): Promise<void> {
      await job.run().catch(warn)
      watcher.follow(job.dependencies())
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

    await watcher.ready
    await inTurn(build)
    say(`Watching ${shown(input)}. Press Ctrl+C to stop.`)
    return 0
  },
}
