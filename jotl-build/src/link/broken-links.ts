import path from 'node:path'
import { nearest, type Diagnostic } from 'babel-plugin-jotl/internal'
import { candidatesFor } from '../discover/routes'
import type { Sources } from '../sources'
import type { BuiltSource, SiteOutput } from './linker'
import type { Link } from './links'
import { locateLink } from './locate-link'

/** Suggestions compare a link with every file of the site, so only the first few get one. */
const MOST_SUGGESTIONS = 50

/** A warning for each link that leads to no file of the site. */
export function checkLinks(entries: BuiltSource[], files: Map<string, SiteOutput>, sources: Sources): Diagnostic[] {
  const warnings = new Map<string, Diagnostic>()
  const isBroken = ({ target }: Link) => !files.has(target) && !candidatesFor(target).some((name) => files.has(name))
  for (const { id, pages, result } of entries) {
    for (const link of new Set(pages.flatMap(({ links }) => links.filter(isBroken)))) {
      const { address, isNavigation } = link
      const { id: file, at } = locateLink(link, result.files, sources.positions) ?? { id, at: {} }
      // A layout's link is reported once, however many pages show it.
      const key = `${file} ${address}`
      if (warnings.has(key)) continue
      const near = warnings.size < MOST_SUGGESTIONS ? suggestion(link, files) : undefined
      warnings.set(key, sources.diagnose(isNavigation ? 'broken-link' : 'missing-asset', file, at, address, near))
    }
  }
  return [...warnings.values()]
}

/** The address with the nearest name in the folder that it leads to. */
function suggestion({ address, target }: Link, files: Map<string, SiteOutput>): string | undefined {
  const { dir, name, ext } = path.posix.parse(target)
  const siblings = [...files.keys()]
    .map(path.posix.parse)
    .filter((file) => file.dir === dir && file.ext === (ext || '.html'))
  const near = nearest(
    name,
    siblings.map((file) => file.name),
  )
  const at = address.lastIndexOf(name)
  return near && at >= 0 ? address.slice(0, at) + near + address.slice(at + name.length) : undefined
}
