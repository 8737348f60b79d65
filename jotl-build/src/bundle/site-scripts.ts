// The bundle step: the scripts of all the pages that are asked for, made together, and again only when they may differ.
import { isDeepStrictEqual } from 'node:util'
import { distinct } from '../sources'
import type { PageResult, Script, ScriptRequest, Scripts } from '../types'
import type { Project } from './bundler'

/** Scripts by the keys of their requests. */
export type BundledScripts = ReadonlyMap<string, Script>

const NO_SCRIPTS: BundledScripts = new Map()

export class ScriptBundler {
  private last?: { keys: string[]; scripts: Promise<BundledScripts>; files?: Set<string> }

  constructor(
    private readonly project: Project,
    private readonly scripts: Scripts,
  ) {}

  /** Without a file, forgets the last bundle whatever it read. */
  forget(file?: string): void {
    if (file === undefined || this.last?.files?.has(file) !== false) this.last = undefined
  }

  /**
   * Requests with equal keys share a script. The bytes depend on the order of the requests, so callers give them in
   * the order of the site. The result is the very same map for as long as nothing that it rests on has changed.
   */
  async bundle(requests: ScriptRequest[]): Promise<BundledScripts> {
    if (requests.length === 0) return NO_SCRIPTS
    const byKey = new Map(requests.map((request) => [request.key, request]))
    const keys = [...byKey.keys()]
    if (this.last && isDeepStrictEqual(keys, this.last.keys)) return this.last.scripts

    // Loaded here, since a static page needs no bundler.
    const { browserScripts } = require('./browser-bundle') as typeof import('./browser-bundle')
    const scripts = browserScripts(this.project, [...byKey.values()], this.scripts).then(
      (built) => new Map(built.map((script, index) => [keys[index], script])),
    )
    const last: typeof this.last = (this.last = { keys, scripts })
    const built = [...(await scripts).values()]
    // An error can have any cause, such as a file that is missing, so any change forgets a bundle that has one.
    if (built.every(({ errors }) => errors.length === 0)) last.files = new Set(built.flatMap(({ files }) => files))
    return scripts
  }
}

export const scriptRequestsOf = ({ pages }: PageResult): ScriptRequest[] => pages.flatMap(({ script }) => script ?? [])

/** Adds the errors and the files of its scripts to a source's result, and gives its pages their chunks. */
export function withScripts(
  result: PageResult,
  bundled: BundledScripts,
  requests = scriptRequestsOf(result),
): PageResult {
  if (requests.length === 0) return result
  const scripts = [...new Set(requests.map(({ key }) => bundled.get(key)!))]
  const errors = scripts.flatMap((script) => script.errors)
  const files = [...new Set([...result.files, ...scripts.flatMap((script) => script.files)])]
  const pages = result.pages.map((page) =>
    page.script ? { ...page, chunks: bundled.get(page.script.key)!.chunks } : page,
  )
  return {
    ...result,
    files,
    diagnostics: distinct([...result.diagnostics, ...errors]),
    pages: errors.length > 0 ? [] : pages,
  }
}
