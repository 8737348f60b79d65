import fs from 'node:fs'
import path from 'node:path'
import type { RollupLog } from 'rollup'
import { SITE_RULES, isError, isPageSource, Site, type SiteOutput } from 'jotl-build'
import type { PluginOptions } from './options'
import { errorOf, logOf } from './report'

export interface BuiltPages {
  files: Map<string, SiteOutput>
  warnings: RollupLog[]
  error?: RollupLog
  /** The files and folders on which the result depends. */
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
  /** All that any build has depended on. The site caches a file that is no longer imported, and must hear of its edits. */
  private readonly watched = new Set<string>()

  constructor(
    private readonly options: PluginOptions,
    private readonly cwd: string,
  ) {}

  changed(file: string): void {
    this.current?.site.changed(path.normalize(file))
  }

  async build(): Promise<BuiltPages> {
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
    // The folder tells of new files, so the paths in it that do not exist need no watchers of their own.
    const isRootWatched = this.mayWatch(selection.root)
    if (isRootWatched) this.watched.add(selection.root)
    for (const file of site.watched()) {
      if (this.watched.has(file) || !this.mayWatch(file)) continue
      const onlyIfExists = (isRootWatched && isWithin(selection.root, file)) || this.isAboveProject(path.dirname(file))
      if (!onlyIfExists || fs.existsSync(file)) this.watched.add(file)
    }
    return {
      files,
      warnings: diagnostics.filter((each) => !isError(each)).map((each) => logOf(each, sourceOf(each.id))),
      error: diagnostics.some(isError) ? errorOf({ diagnostics }, sourceOf) : undefined,
      watched: [...this.watched],
    }
  }

  /** Bundlers watch a folder with all that is in it, and the project's own would tell of the output, for ever. */
  private mayWatch(file: string): boolean {
    return !isWithin(file, this.cwd)
  }

  private isAboveProject(folder: string): boolean {
    return isWithin(folder, path.dirname(this.cwd))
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
