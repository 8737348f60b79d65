// What a page's code read from the disk in the build, other than by importing it.
import path from 'node:path'

/** The absolute path of a file. A folder that was listed ends in `/*`, or in `/**` if the folders in it were too. */
export type Read = string

export const folderRead = (folder: string): Read => path.join(folder, '*')
export const treeRead = (folder: string): Read => path.join(folder, '**')

/** The file or folder of a read. */
export const pathOfRead = (read: Read): string => (/[\\/]\*\*?$/.test(read) ? path.dirname(read) : read)

/** The reads that a change to `file` may give another result. An edit leaves a folder's listing as it was. */
export function readsTouchedBy(file: string, isEdit: boolean): Read[] {
  if (isEdit) return [file, ...treesAbove(file)]
  return [file, folderRead(file), treeRead(file), folderRead(path.dirname(file)), ...treesAbove(file)]
}

/** A tree counts even for an edit, since `fs.cp` reads the files in it too. */
function treesAbove(file: string): Read[] {
  const folder = path.dirname(file)
  return folder === file ? [] : [treeRead(folder), ...treesAbove(folder)]
}
