// The compiler checks the nesting within one component. Across components it depends on props and branches, so the
// rendered page is the judge, and the sources are walked only to find the line to blame.
import { Reporter, type Diagnostic } from 'babel-plugin-jotl/internal'
import type { Modules } from '../analyse/modules'
import { distinct, isError } from '../sources'
import type { PageResult } from '../types'
import { findRepairs, obstacleIn, pathTo, TEXT, type Repair } from './repairs'
import { tracePage, trailOf, type Site, type Traced, type TracedParent } from './trace'

/** Adds to a result what a browser would rearrange: an error for a page that hydrates, and otherwise a warning. */
export function withNestingChecked(id: string, result: PageResult, { outlines }: Modules): PageResult {
  const repairs = result.pages.flatMap(({ body, script }) => findRepairs(body).map((repair) => ({ repair, script })))
  const page = repairs.length > 0 && outlines.draft(id)
  if (!page || page.module.components.length === 0) return result
  const traced = tracePage(page, outlines)
  const found = repairs.flatMap(({ repair, script }) =>
    causesOf(repair, traced).map((cause) => diagnose(blame(cause, repair), repair, Boolean(script))),
  )
  const diagnostics = distinct([...result.diagnostics, ...found])
  return { ...result, diagnostics, pages: found.some(isError) ? [] : result.pages }
}

function outerOf({ parent }: Traced, { outer }: Repair): TracedParent | undefined {
  while (parent && parent.html !== outer) parent = parent.parent
  return parent
}

/** The markup that best explains a repair. There is none for HTML from `innerHTML`, which is the author's to keep right. */
function causesOf(repair: Repair, traced: Traced[]): Traced[] {
  const named = traced.filter(({ inner }) => inner === repair.inner)
  const misplaced = named.filter(({ parent }) => (obstacleIn(parent, repair.inner)?.html ?? '') === repair.outer)
  const candidates = [
    misplaced.filter(({ parent }) => pathTo(repair.inner, parent) === repair.path),
    misplaced,
    traced.filter(
      (each) =>
        !each.inner &&
        outerOf(each, repair) &&
        pathTo('', each.parent) === repair.path.slice(0, pathTo('', each.parent).length),
    ),
    named.filter(({ isWrapped, parent }) => isWrapped && repair.path.startsWith(pathTo('', parent))).slice(0, 1),
  ]
  return candidates.find((sites) => sites.length > 0) ?? []
}

/** The node that brings the inner element in, within the innermost component that leads to both elements. */
function blame(cause: Traced, repair: Repair): Site {
  const trail = trailOf(cause)
  const outer = outerOf(cause, repair)?.site
  if (!outer) return cause.isWrapped ? cause : trail[0]
  const shared = new Set(trailOf(outer).map(({ instance }) => instance))
  return trail.findLast(({ instance }) => shared.has(instance))!
}

function diagnose({ node, instance }: Site, { inner, outer }: Repair, hydrates: boolean): Diagnostic {
  const { source, id } = instance.draft.context.reporter
  const range = node.type === 'JSXElement' && node.openingElement.start != null ? node.openingElement : node
  const code = hydrates ? 'nesting-breaks-hydration' : 'nesting-across-components'
  return new Reporter(source, id).report(code, range, inner === TEXT ? 'text' : `\`${inner}\``, outer)
}
