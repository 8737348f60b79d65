import fs from 'node:fs'
import path from 'node:path'
import { watch, type FSWatcher } from 'chokidar'
import { isPrivateName } from 'rollup-plugin-jotl/pages'
import { Failure } from './command'
import { isInside } from './files'

/** Long enough for the steps of one save to arrive together. */
const SETTLE_MS = 15
/** chokidar drops a file's second change within 50 ms of its first, so each changed file is looked at once more. */
const RECHECK_MS = 70

/** Tells of changes in a folder, and in any other files that it is asked to follow. */
export class Watcher {
  readonly ready: Promise<void>
  private readonly watcher: FSWatcher
  private readonly followed = new Set<string>()
  private readonly pending = new Set<string>()
  private timer?: NodeJS.Timeout

  constructor(
    private readonly folder: string,
    private readonly onChange: (files: string[]) => void,
    private readonly output?: string,
  ) {
    this.watcher = watch(folder, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (file) => this.ignores(file),
    })
    this.watcher.on('all', (event, file) => event !== 'addDir' && this.note(path.resolve(file)))
    this.watcher.on('error', (error) => warn(new Failure(`Cannot watch every file: ${(error as Error).message}`)))
    this.ready = new Promise((resolve) => this.watcher.once('ready', resolve))
  }

  /** Also watches what pages import from outside the folder, short of installed packages. */
  follow(files: Iterable<string>): void {
    for (const file of files) {
      if (this.followed.has(file) || file.includes(`${path.sep}node_modules${path.sep}`)) continue
      const isWatched = isInside(this.folder, file) && !this.ignores(file)
      this.followed.add(file)
      if (!isWatched) this.watcher.add(file)
    }
  }

  private ignores(name: string): boolean {
    const file = path.resolve(name)
    if (this.followed.has(file) || !isInside(this.folder, file)) return false
    const isOutput = this.output !== undefined && isInside(this.folder, this.output) && isInside(this.output, file)
    return isOutput || path.relative(this.folder, file).split(path.sep).some(isPrivateName)
  }

  private note(file: string): void {
    const seen = stampOf(file)
    setTimeout(() => stampOf(file) !== seen && this.note(file), RECHECK_MS)
    this.pending.add(file)
    this.timer ??= setTimeout(() => {
      const files = [...this.pending]
      this.pending.clear()
      this.timer = undefined
      this.onChange(files)
    }, SETTLE_MS)
  }
}

function stampOf(file: string): string | undefined {
  try {
    const { mtimeMs, size, ino } = fs.statSync(file)
    return `${mtimeMs} ${size} ${ino}`
  } catch {
    return undefined
  }
}

/** A command that keeps running shows an error and goes on. */
export function warn(error: unknown): void {
  process.stderr.write(`jotl: ${error instanceof Failure ? error.message : ((error as Error).stack ?? error)}\n`)
}

/** Gives a function that runs tasks one after another. */
export function queue(): <T>(task: () => T | Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve()
  return (task) => {
    const result = last.then(task)
    last = result.catch(() => {})
    return result
  }
}
