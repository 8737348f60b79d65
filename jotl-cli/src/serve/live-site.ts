import fs from 'node:fs'
import path from 'node:path'
import { isPrivateName, Preview, type Found } from 'jotl-build'
import { isInside, statOf } from '../files'
import { queue } from '../queue'
import type { Settings } from '../settings'
import { duration, report, say, warn } from '../terminal'
import { Watcher } from '../watcher'

/** The pages and files of a folder as they are now. `onChange` is called when one that was asked for may have changed. */
export class LiveSite {
  readonly preview: Preview
  private readonly root: string
  private readonly watcher: Watcher
  private readonly inTurn = queue()
  /** The files that were asked for or linked to, whether or not they exist. */
  private readonly wanted = new Set<string>()

  constructor({ input, isFolder, options }: Settings, onChange: () => void) {
    this.root = isFolder ? input : path.dirname(input)
    this.preview = new Preview(this.root, options, isFolder ? undefined : path.basename(input))
    this.watcher = new Watcher({ folder: this.root, isDeep: isFolder }, (files) => {
      this.inTurn(() => files.filter((file) => this.matters(file)).length > 0 && onChange()).catch(warn)
    })
  }

  /** Builds the page at a route unless it is up to date, and reports on the terminal if it did. */
  page(route: string): Promise<Found | undefined> {
    return this.inTurn(async () => {
      const started = Date.now()
      const found = await this.preview.find(route)
      this.watcher.follow([...this.preview.pages.watched(), this.at(route.replace(/\.html$/, '.jot'))], started)
      if (!found?.isFresh) return found
      for (const { target, isNavigation } of found.page?.links ?? []) if (!isNavigation) this.want(this.at(target))
      report(found.diagnostics)
      if (found.page) say(`Built ${route} in ${duration(Date.now() - started)}.`)
      return found
    })
  }

  /** The real path of the file of this name, if it may be served. A link may not lead to one that may not. */
  file(name: string): string | undefined {
    if (!this.preview.isPublic(name)) return undefined
    this.want(this.at(name))
    if (!statOf(this.at(name))?.isFile()) return undefined
    const file = fs.realpathSync(this.at(name))
    if (!isInside(this.root, file) || path.relative(this.root, file).split(path.sep).some(isPrivateName))
      return undefined
    this.want(file)
    return file
  }

  private want(file: string): void {
    if (!isInside(this.root, file)) return
    this.wanted.add(file)
    this.watcher.follow([file])
  }

  /** A new source or folder may hold a page that was not found before. */
  private matters(file: string): boolean {
    return this.preview.changed(file) || this.wanted.has(file) || /\.jot$/i.test(file) || !!statOf(file)?.isDirectory()
  }

  private at(name: string): string {
    return path.join(this.root, name)
  }
}
