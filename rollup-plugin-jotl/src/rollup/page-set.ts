import fs from 'node:fs'
import path from 'node:path'
import type { RollupLog } from 'rollup'
import { SITE_RULES, isError, isPageSource, Site, type SiteOutput } from 'jotl-build'
import type { PluginOptions } from './options'
import { errorOf, logOf } from './report'
import { Stamps } from './stamps'

export interface BuiltPages {
  files: Map<string, SiteOutput>
  warnings: RollupLog[]
  error?: RollupLog
  /** The files and folders for a bundler to watch. `isBehind` finds the other changes that matter. */
  watched: string[]
}

interface Selection {
  root: string
  only?: string[]
}

const PATTERN = /[*{]/

export const isWithin = (folder: string, file: string): boolean =>
  path.join(file, '/').startsWith(path.join(folder, '/'))

/** The option `pages`, as the site that `jotl compile` would build. */
export class PageSet {
  private current?: { site: Site; key: string }
  /** Of all that any build has depended on, since a file that is no longer imported stays in the site's caches. */
  private readonly stamps = new Stamps()
  private isBuilding = false

  constructor(
    private readonly options: PluginOptions,
    private readonly cwd: string,
  ) {}

  changed(file: string): void {
    this.current?.site.changed(path.normalize(file))
  }

  /** Whether something has changed since the last build, whether or not a watcher has reported it. */
  isBehind(): boolean {
    return !this.isBuilding && this.stamps.changed().length > 0
  }

  async build(): Promise<BuiltPages> {
    for (const file of this.stamps.changed()) {
      this.stamps.renew(file)
      this.changed(file)
    }
    this.isBuilding = true
    try {
      return await this.buildSite()
    } finally {
      this.isBuilding = false
    }
  }

  private async buildSite(): Promise<BuiltPages> {
    const started = Date.now()
    const selection = select([this.options.pages ?? []].flat(), this.cwd)
    const site = this.siteOf(selection)
    const { files, diagnostics } = await site.build()
    const sourceOf = (id: string) => {
      try {
        return site.pages.builder.sources.read(id)
      } catch {
        return ''
      }
    }
    const paths = site.watched()
    const siteFolders = [...new Set(paths.map(path.dirname))].filter((folder) => isWithin(selection.root, folder))
    this.stamps.record([...paths, ...siteFolders], started)
    // The folder tells of new files. The project's own would also tell of the output, for ever.
    const folders = isWithin(selection.root, this.cwd) ? [] : [selection.root]
    return {
      files,
      warnings: diagnostics.filter((each) => !isError(each)).map((each) => logOf(each, sourceOf(each.id))),
      error: diagnostics.some(isError) ? errorOf({ diagnostics }, sourceOf) : undefined,
      watched: [...folders, ...this.stamps.files()],
    }
  }

  private siteOf({ root, only }: Selection): Site {
    const key = JSON.stringify([root, only])
    if (this.current?.key !== key) {
      const options = Object.entries(this.options).filter(([name]) => Object.hasOwn(SITE_RULES, name))
      this.current = { site: new Site(root, Object.fromEntries(options), { only }), key }
    }
    return this.current.site
  }
}

/** A folder is a whole site. Files are placed by their paths from the deepest folder that holds them all. */
function select(names: string[], cwd: string): Selection {
  const found = names.map((name) => find(name, cwd))
  if (found.length === 1) return found[0]
  const folder = names.find((_, index) => !found[index].only)
  if (folder) throw fault(`lists the folder ${folder} among others. Give it alone, or write \`${folder}/**/*.jot\`.`)
  let root = found[0]?.root ?? cwd
  while (!found.every((each) => isWithin(root, each.root)) && root !== path.dirname(root)) root = path.dirname(root)
  return { root, only: [...new Set(found.flatMap(({ only }) => only!))] }
}

function find(name: string, cwd: string): Selection {
  const named = path.resolve(cwd, name)
  const stats = fs.statSync(named, { throwIfNoEntry: false })
  if (stats?.isDirectory()) return { root: fs.realpathSync(named) }
  if (stats) {
    if (!/\.jot$/i.test(name)) throw fault(`names ${name}, which is not a .jot file or a folder.`)
    const file = fs.realpathSync(named)
    return { root: path.dirname(file), only: [file] }
  }
  const segments = name.split('/')
  const first = segments.findIndex((segment) => PATTERN.test(segment))
  const folder = path.resolve(cwd, segments.slice(0, first).join('/'))
  if (first < 0 || !fs.existsSync(folder)) throw fault(`names ${name}, which does not exist in ${cwd}.`)
  const root = fs.realpathSync(folder)
  const { globSync } = require('tinyglobby') as typeof import('tinyglobby')
  const matches = globSync(segments.slice(first).join('/'), { cwd: root, ignore: '**/node_modules' }).filter(
    isPageSource,
  )
  if (matches.length === 0) throw fault(`has the pattern ${name}, which matches no .jot page in ${cwd}.`)
  return { root, only: matches.sort().map((match) => path.join(root, match)) }
}

/** The fault is in the configuration, so the stack would only mislead. */
const fault = (text: string) => Object.assign(new Error(`JOTL's option \`pages\` ${text}`), { stack: '' })
