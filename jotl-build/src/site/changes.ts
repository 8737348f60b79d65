// Decides which results a change on the disk makes stale, and drops what the builder has cached of them.
import fs from 'node:fs'
import path from 'node:path'
import type { PageBuilder } from '../builder'
import { readsTouchedBy } from '../reads'
import { isError } from '../sources'
import type { PageResult } from '../types'
import { configurationFor, isConfigName, shadowTest } from './resolution'

type Test = (result: PageResult) => boolean

/** Whether a change to `file`, of any kind, may change a result. */
export function dependsOn(result: PageResult, file: string): boolean {
  return isConfigName(file) || usesTest(file, false)(result) || shadowedTest(file)(result)
}

/** A failure can have any cause, such as a file that is missing. */
function usesTest(file: string, isEdit: boolean): Test {
  const touched = readsTouchedBy(file, isEdit)
  return ({ files, diagnostics, reads = [] }) =>
    files.includes(file) || diagnostics.some(isError) || reads.some((set) => touched.some((read) => set.has(read)))
}

function shadowedTest(file: string): Test {
  const mayShadow = shadowTest(file)
  // A page that imports nothing resolves nothing.
  return ({ files }) => files.length > 1 && files.some(mayShadow)
}

/** Watchers do not reliably tell an edit from a new file, so this remembers which files were there. */
export class Changes {
  private readonly present = new Set<string>()

  constructor(private readonly builder: PageBuilder) {}

  /** Notes files that exist before anything is built. The first change to any other is taken for its creation. */
  start(files: Iterable<string>): void {
    for (const file of files) this.present.add(file)
  }

  /** Tells the builder of a change to `file`, and gives those of `results` that have to be built again. */
  staleAfter(file: string, results: PageResult[]): Set<PageResult> {
    const isEdit = this.noteChange(file)
    const isConfig =
      isConfigName(file) || (file.endsWith('.json') && configurationFor(filesOf(results)).files.has(file))
    const failed = results.flatMap(({ diagnostics }) => diagnostics.filter(isError))
    const redirected = isConfig ? results : isEdit ? [] : results.filter(shadowedTest(file))

    // A file's compiled code depends on what its imports led to, or failed to lead to.
    const forgotten = new Set([file, ...filesOf(redirected), ...failed.map(({ id }) => id)])
    for (const each of forgotten) this.builder.forget(each)
    // A page that failed may have resolved imports that are not among its files, and so were not watched.
    if (!isEdit || isConfig || failed.length > 0) this.builder.forgetResolutions()
    return new Set([...redirected, ...results.filter(usesTest(file, isEdit))])
  }

  /** Tells whether the path is a file that was there before. */
  private noteChange(file: string): boolean {
    const wasFile = this.present.delete(file)
    if (isPlainFile(file)) {
      this.present.add(file)
      return wasFile
    }
    // A folder that is moved or replaced takes its files with it.
    const prefix = file + path.sep
    if (!wasFile) for (const each of this.present) if (each.startsWith(prefix)) this.present.delete(each)
    return false
  }
}

const filesOf = (results: PageResult[]): Set<string> => new Set(results.flatMap(({ files }) => files))

function isPlainFile(file: string): boolean {
  try {
    return fs.lstatSync(file).isFile()
  } catch {
    return false
  }
}
