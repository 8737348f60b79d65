// Folders are watched, never files, so that an editor may replace a file as it saves. chokidar is not used because it
// hears no more from a folder that is deleted and made again, as by `git checkout`.
import fs from 'node:fs'
import path from 'node:path'
import { isPrivateName } from 'jotl-build'
import { Failure } from './command'
import { isInside, shown, statOf } from './files'
import { warn } from './terminal'

/** Long enough for the steps of one save to arrive together. */
const SETTLE_MS = 15
const LONGEST_WAIT_MS = 250

export interface Watched {
  folder: string
  /** Whether the folders inside it count too. One page may well lie in a home folder. */
  isDeep: boolean
  output?: string
}

/** Tells of changes in a folder, and in any other files that it is asked to follow. All paths are real ones. */
export class Watcher {
  private watchers = new Map<string, fs.FSWatcher>()
  /** The folders in which every name counts. In the others only what is followed does. */
  private tree = new Set<string>()
  /** The paths that were given to `follow`. In a folder among them every name counts. */
  private readonly named = new Set<string>()
  /** The same, with the folders above them. */
  private readonly followed = new Set<string>()
  /** Those of them that have ever existed. */
  private readonly found = new Set<string>()
  /** Where each symbolic link in the tree leads. Once it is changed, nothing else tells what it led to. */
  private links = new Map<string, string>()
  private readonly pending = new Set<string>()
  private timer?: NodeJS.Timeout
  private firstNoted = 0
  private hasWarned = false

  constructor(
    private readonly watched: Watched,
    private readonly onChange: (files: string[]) => void,
  ) {
    this.followed.add(watched.folder)
    this.watchAll()
  }

  /** Follows files and folders that were read after the time `since`, or looked for in vain. */
  follow(files: Iterable<string>, since = Infinity): void {
    for (const file of files) {
      if (this.named.has(file)) continue
      const wasHeard = this.isHeard(file)
      this.named.add(file)
      for (let step = file; !this.followed.has(step); step = path.dirname(step)) this.followed.add(step)
      this.watchAbove(file)
      const stats = statOf(file)
      if (stats) this.found.add(file)
      if (stats?.isDirectory()) this.watch(file)
      const isMissed = !wasHeard || (stats?.isDirectory() && !this.tree.has(file))
      if (isMissed && stats && stats.ctimeMs >= since && !this.isOutput(file)) this.note(file)
    }
  }

  private isHeard(file: string): boolean {
    const [folder, name] = [path.dirname(file), path.basename(file)]
    return this.named.has(file) || this.named.has(folder) || (this.tree.has(folder) && !isPrivateName(name))
  }

  private isOutput(file: string): boolean {
    const { output, folder } = this.watched
    // A page is written to a draft first, which a page that lists that folder would take for a change.
    if (path.basename(file).startsWith('.jotl-')) return true
    // The sources may lie inside the output, as in `jotl watch src -o .`.
    return file === output || (output !== undefined && isInside(output, file) && !isInside(output, folder))
  }

  /** The new watchers start before the old ones end, so nothing is missed in between. */
  private watchAll(): void {
    const old = this.watchers
    this.watchers = new Map()
    this.tree = new Set()
    this.links = new Map()
    this.watchTree(this.watched.folder)
    for (const file of this.followed) this.watchAbove(file)
    for (const file of this.named) this.watch(file)
    for (const watcher of old.values()) watcher.close()
  }

  private watchTree(name: string): void {
    try {
      const folder = fs.realpathSync(name)
      if (folder !== name) this.links.set(name, folder)
      if (this.tree.has(folder) || folder === this.watched.output || !this.watch(folder)) return
      this.tree.add(folder)
      for (const entry of this.watched.isDeep ? fs.readdirSync(folder, { withFileTypes: true }) : []) {
        if (!entry.isFile() && !isPrivateName(entry.name)) this.watchTree(path.join(folder, entry.name))
      }
    } catch {
      // It has gone, or is closed to this user.
    }
  }

  private watchAbove(file: string): void {
    const folder = path.dirname(file)
    if (folder !== file && !this.watch(folder)) this.watchAbove(folder)
  }

  private watch(folder: string): boolean {
    if (this.watchers.has(folder)) return true
    if (!statOf(folder)?.isDirectory()) return false
    try {
      const watcher = fs.watch(folder, (event, name) => this.heard(folder, event, name))
      this.watchers.set(
        folder,
        watcher.on('error', () => this.note(folder)),
      )
      return true
    } catch (error) {
      const isLimit = ['ENOSPC', 'EMFILE'].includes((error as NodeJS.ErrnoException).code ?? '')
      if (isLimit && !this.hasWarned) warn(new Failure(`Cannot watch ${shown(folder)}: the system allows no more.`))
      this.hasWarned ||= isLimit
      return false
    }
  }

  private heard(folder: string, event: fs.WatchEventType, name: string | null): void {
    // A folder that is deleted or moved reports its own name.
    if (!name || (event === 'rename' && name === path.basename(folder))) this.note(folder)
    if (!name) return
    const file = path.join(folder, name)
    if (this.isOutput(file) || (event === 'change' && this.watchers.has(file))) return
    if (this.followed.has(file) || this.isHeard(file)) this.note(file)
  }

  private note(file: string): void {
    if (this.pending.size === 0) this.firstNoted = Date.now()
    this.pending.add(file)
    if (this.named.has(file)) this.found.add(file)
    this.timer ??= setTimeout(() => this.tell(), SETTLE_MS)
    if (Date.now() - this.firstNoted < LONGEST_WAIT_MS) this.timer.refresh()
  }

  /** Whether a path in a folder that was replaced has changed with it. One that never existed has not. */
  private isReported(file: string): boolean {
    if (statOf(file)) this.found.add(file)
    return this.found.has(file)
  }

  private tell(): void {
    const noted = [...this.pending].filter((file) => !isOwnLog(file))
    const files = [...noted, ...noted.flatMap((file) => this.links.get(file) ?? [])]
    this.pending.clear()
    this.timer = undefined
    const folders = files.filter((file) => this.watchers.has(file) || statOf(file)?.isDirectory())
    if (folders.length > 0 || files.length > noted.length || noted.some(isLink)) this.watchAll()
    const prefixes = folders.map((folder) => path.join(folder, path.sep))
    const within = prefixes.flatMap((prefix) =>
      [...this.followed].filter((file) => file.startsWith(prefix) && this.isReported(file)),
    )
    if (files.length > 0) this.onChange([...new Set([...files, ...within])])
  }
}

function isLink(file: string): boolean {
  try {
    return fs.lstatSync(file).isSymbolicLink()
  } catch {
    return false
  }
}

/** After `jotl watch . > log`, the report of each build would start the next. */
function isOwnLog(file: string): boolean {
  const stats = statOf(file)
  const logs = [process.stdout, process.stderr].map(({ fd }) => fs.fstatSync(fd))
  return logs.some((log) => log.isFile() && log.ino === stats?.ino && log.dev === stats.dev)
}
