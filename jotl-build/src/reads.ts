// What a page's code read from the disk in the build, other than by importing it.
import path from 'node:path'

/** The absolute path of a file. A folder that was listed ends in `/*`, or in `/**` if the folders in it were too. */
export type Read = string

export const folderRead = (folder: string): Read => path.join(folder, '*')
export const treeRead = (folder: string): Read => path.join(folder, '**')

/** The file or folder of a read. */
export const pathOfRead = (read: Read): string => (/[\\/]\*\*?$/.test(read) ? path.dirname(read) : read)

/** The reads that a change to `file` may give another result. */
export function readsTouchedBy(file: string): Read[] {
  const reads = [file, folderRead(file), folderRead(path.dirname(file)), treeRead(file)]
  for (let step = file; step !== path.dirname(step); step = path.dirname(step)) reads.push(treeRead(path.dirname(step)))
  return reads
}
