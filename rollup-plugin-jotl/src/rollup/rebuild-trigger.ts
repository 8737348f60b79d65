// A plugin cannot ask a bundler's watch mode to build again, but it can write to a file that the bundler watches.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { POLL_MS } from './stamps'

export class RebuildTrigger {
  /** The file for the bundler to watch. */
  readonly file: string
  private readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), 'jotl-watch-'))
  private readonly timer: NodeJS.Timeout

  constructor(isNeeded: () => boolean) {
    this.file = path.join(this.folder, 'trigger')
    this.pull()
    this.timer = setInterval(() => isNeeded() && this.pull(), POLL_MS).unref()
    process.once('exit', this.close)
  }

  readonly close = (): void => {
    clearInterval(this.timer)
    process.off('exit', this.close)
    fs.rmSync(this.folder, { recursive: true, force: true })
  }

  private pull(): void {
    // The system may clear its temporary folder during a long run.
    fs.mkdirSync(this.folder, { recursive: true })
    fs.writeFileSync(this.file, String(Date.now()))
  }
}
