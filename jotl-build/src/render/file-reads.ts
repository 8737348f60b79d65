// Records what pages' code reads through `node:fs`, so that a watcher knows which pages a change may concern.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { isInstalled } from '../analyse/graph'
import { folderRead, treeRead, type Read } from '../reads'
import { BUNDLE_NAME } from './failure'
import type { BundledModule } from './isolation/bundle-modules'

const READERS = 'access copyFile createReadStream exists lstat open openAsBlob readFile readlink realpath stat'.split(
  ' ',
)
const WRITERS = ['appendFile', 'createWriteStream', 'writeFile']

/** Deep enough to get past a package's own frames to the module that called it. */
const STACK_DEPTH = 200

const { realpathSync } = fs

type Listener = (target: unknown, options: unknown) => void

export interface ReadListener {
  /** `callers` are the files that have a function on the call stack. */
  onRead(read: Read, callers: string[]): void
  onWrite(file: string): void
}

/** Wraps the functions of `node:fs` for the rest of this thread's life. `modules` are in the order of their lines. */
export function listenToFileSystem(modules: BundledModule[], { onRead, onWrite }: ReadListener): void {
  function noteRead(target: unknown, readOf: (file: string) => Read = (file) => file): void {
    const file = pathOf(target)
    if (!file || isInstalled(file + path.sep)) return
    const callers = callingFiles(modules)
    for (const name of new Set([file, realPathOf(file)])) onRead(readOf(name), callers)
  }

  function noteWrite(target: unknown): void {
    const file = pathOf(target)
    if (file) onWrite(file)
  }

  for (const name of WRITERS) listen(name, noteWrite)
  for (const name of READERS) {
    listen(name, (target, flags) => (name === 'open' && isWriting(flags) ? noteWrite(target) : noteRead(target)))
  }
  for (const name of ['readdir', 'opendir']) {
    listen(name, (target, options) => noteRead(target, Object(options).recursive ? treeRead : folderRead))
  }
  listen('cp', (target) => noteRead(target, treeRead))
  listen('glob', (patterns, options) => {
    const folder = pathOf(Object(options).cwd) ?? process.cwd()
    for (const pattern of [patterns].flat()) noteRead(path.resolve(folder, fixedPartOf(String(pattern))), treeRead)
  })
  syncBuiltinESMExports()
}

/** A proxy keeps the properties of a function, such as `realpath.native` and the one that `promisify` looks for. */
function listen(name: string, listener: Listener): void {
  const forms = [
    [fs, name],
    [fs, `${name}Sync`],
    [fs.promises, name],
  ] as [Record<string, unknown>, string][]
  for (const [holder, key] of forms) {
    const original = holder[key]
    if (typeof original !== 'function') continue
    holder[key] = new Proxy(original, {
      apply(_, self, args: unknown[]) {
        if (!isResolving) listener(args[0], args[1])
        return Reflect.apply(original, self, args)
      },
    })
  }
}

const isWriting = (flags: unknown): boolean =>
  typeof flags === 'number' ? (flags & fs.constants.O_WRONLY) !== 0 : typeof flags === 'string' && /[aw]/.test(flags)

/** The folders of a glob pattern that come before its first wildcard. */
const fixedPartOf = (pattern: string): string => pattern.replace(/[^/]*[*?[{(].*/s, '')

/** Undefined for a descriptor or a handle, whose file was noted when it was opened. */
function pathOf(target: unknown): string | undefined {
  if (typeof target === 'string' || Buffer.isBuffer(target)) return path.resolve(String(target))
  return target instanceof URL && target.protocol === 'file:' ? path.resolve(fileURLToPath(target)) : undefined
}

/** Whether the calls of `node:fs` are this file's own. */
let isResolving = false

/** Watchers report real paths. A file that is missing is placed in the real path of its folder. */
function realPathOf(file: string): string {
  isResolving = true
  try {
    return realpathSync.native(file)
  } catch {
    const folder = path.dirname(file)
    return folder === file ? file : path.join(realPathOf(folder), path.basename(file))
  } finally {
    isResolving = false
  }
}

function callingFiles(modules: BundledModule[]): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error
  Error.stackTraceLimit = STACK_DEPTH
  Error.prepareStackTrace = (_, frames) => frames
  const frames = new Error().stack as unknown as NodeJS.CallSite[]
  Object.assign(Error, { prepareStackTrace, stackTraceLimit })
  return frames.flatMap((frame) => {
    const script = frame.getScriptNameOrSourceURL() ?? ''
    if (script === BUNDLE_NAME) return moduleAt(modules, frame.getLineNumber() ?? 0)?.file ?? []
    return path.isAbsolute(script) ? script : []
  })
}

function moduleAt(modules: BundledModule[], line: number): BundledModule | undefined {
  let [low, high] = [0, modules.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (modules[middle].line <= line) low = middle + 1
    else high = middle
  }
  return modules[low - 1]
}
