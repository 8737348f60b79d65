import fs from 'node:fs'
import path from 'node:path'
import { Failure } from './command'

const FAULTS: Record<string, string> = {
  EACCES: 'permission is denied',
  EEXIST: 'a file stands where a folder is needed',
  EISDIR: 'it is a folder',
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a file stands where a folder is needed',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
}

/** Why a call to the file system failed, in words. Any other error is thrown on. */
export function faultOf(error: unknown): string {
  const { code, syscall, message } = error as NodeJS.ErrnoException
  if (!syscall) throw error
  return FAULTS[code ?? ''] ?? message
}

/** Runs `write`, and names `target` if the file system refuses. */
export function writing<T>(target: string, write: () => T): T {
  try {
    return write()
  } catch (error) {
    throw new Failure(`Cannot write ${shown(target)}: ${faultOf(error)}.`)
  }
}

/** Undefined for whatever cannot be reached. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file)
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative)
}

/** A path as the user would type it. */
export function shown(file: string): string {
  return isInside(process.cwd(), file) ? path.relative(process.cwd(), file) || '.' : file
}

/** The real path of something that may not exist yet. */
export function realPath(name: string): string {
  const file = path.resolve(name)
  const parent = path.dirname(file)
  return fs.existsSync(file)
    ? fs.realpathSync(file)
    : parent === file
      ? file
      : path.join(realPath(parent), path.basename(file))
}

/** Whoever reads `file`, at any moment, sees all of the old content or all of the new. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  writing(file, () => {
    const old = fs.statSync(file, { throwIfNoEntry: false })
    // A rename would replace a device such as /dev/null.
    if (old?.isFile() === false) return fs.writeFileSync(file, content)
    const target = realPath(file)
    const draft = path.join(path.dirname(target), `.jotl-${process.pid}.tmp`)
    fs.mkdirSync(path.dirname(target), { recursive: true })
    try {
      fs.writeFileSync(draft, content)
      if (old) fs.chmodSync(draft, old.mode)
      fs.renameSync(draft, target)
    } finally {
      fs.rmSync(draft, { force: true })
    }
  })
}
