// Nesting that HTML's parser would repair. Solid walks its templates by position, so a repair breaks them.
import type * as t from '@babel/types'
import type { Child } from '../../nodes'
import { TEXT_ONLY_TAGS, words } from '../../vocabulary/html'
import type { Ancestor, Place } from './place'
import { isBlank } from './written'

const HEADINGS = 'h1 h2 h3 h4 h5 h6'
const BLOCKS = `article aside blockquote center details dialog dl fieldset figcaption figure footer form header hgroup hr
  main menu nav ol pre search section summary table ul li dd dt ${HEADINGS}`
const SCOPE = 'caption td th marquee object template foreignObject desc mi mo mn ms mtext'

/** Opening one of `inner` closes an `outer` around it, unless one of `shields` lies between. */
const CLOSES = [
  { inner: `${BLOCKS} address div p`, outer: 'p', shields: `${SCOPE} button` },
  { inner: 'a', outer: 'a', shields: SCOPE },
  { inner: 'button', outer: 'button', shields: SCOPE },
  { inner: 'input select textarea', outer: 'select', shields: SCOPE },
  { inner: 'option optgroup hr', outer: 'option', shields: SCOPE },
  { inner: 'nobr', outer: 'nobr', shields: SCOPE },
  { inner: 'form', outer: 'form', shields: 'template' },
  { inner: 'li', outer: 'li', shields: `${BLOCKS} ${SCOPE} button` },
  { inner: 'dd dt', outer: 'dd dt', shields: `${BLOCKS} ${SCOPE} button` },
].map(({ inner, outer, shields }) => ({ inner: words(inner), outer: words(outer), shields: words(shields) }))

/** Opening one of a set closes a parent from the same set. */
const SIBLINGS = [words(HEADINGS), words('rb rp rt')]

/** For each element that can close another, the rules above that apply to it. */
const RULES_BY_TAG = new Map(
  [...SIBLINGS, ...CLOSES.map(({ inner }) => inner)]
    .flatMap((tags) => [...tags])
    .map((tag) => {
      const siblings = SIBLINGS.find((tags) => tags.has(tag))
      return [tag, { siblings, closes: CLOSES.filter(({ inner }) => inner.has(tag)) }]
    }),
)

const ROWS = { children: words('tr script style template'), text: 'an item of a `row`' }
const OPTIONS = { children: words('option optgroup hr script template'), text: 'an item or an `option`' }

/** Elements that keep only certain children, and where their text should go. */
const STRICT = new Map<string, { children: ReadonlySet<string>; text?: string }>([
  ['table', { ...ROWS, children: words('caption colgroup thead tbody tfoot script style template') }],
  ['thead', ROWS],
  ['tbody', ROWS],
  ['tfoot', ROWS],
  ['tr', { children: words('td th script style template'), text: 'an item, as in `- text`' }],
  ['colgroup', { children: words('col template'), text: 'a `caption`' }],
  ['select', { ...OPTIONS, children: words('button option optgroup hr script template') }],
  ['optgroup', { ...OPTIONS, children: words('legend option script template') }],
])

const NEEDS_PARENT = new Map([
  ...[...words('caption colgroup thead tbody tfoot tr')].map((tag) => [tag, 'table'] as const),
  ['td', 'row'],
  ['th', 'row'],
  ['col', 'colgroup'],
])

/** In SVG and MathML these end the drawing and go back to HTML. */
const LEAVES_FOREIGN =
  words(`b big blockquote br center code dd div dl dt em embed hr i img li menu meta nobr ol p pre ruby
  s small span strike strong sub sup table tt u ul var ${HEADINGS}`)

const PAGE_TAGS = words('html head body')

export function checkNesting(self: Ancestor, at: t.Node, { parent, namespace, context: { reporter } }: Place): void {
  const { html, written } = self
  if (PAGE_TAGS.has(html)) return void reporter.report('page-element', at, html)
  const obstacle = parent && obstacleTo(html, parent, namespace)
  if (!obstacle) return
  const inHtml = namespace === 'html'
  if (inHtml && TEXT_ONLY_TAGS.has(parent.html)) reporter.report('element-in-raw-text', at, parent.written)
  else if (inHtml && !STRICT.has(parent.html) && NEEDS_PARENT.has(html))
    reporter.report('missing-parent', at, written, NEEDS_PARENT.get(html)!)
  else reporter.report('invalid-nesting', at, written, obstacle.written)
}

/** The ancestor, if any, in which a browser would not keep this element. */
export function obstacleTo(html: string, parent: Ancestor, namespace: Place['namespace']): Ancestor | undefined {
  if (namespace !== 'html') return LEAVES_FOREIGN.has(html) ? parent : undefined
  if (TEXT_ONLY_TAGS.has(parent.html)) return parent
  const strict = STRICT.get(parent.html)
  if (strict) return strict.children.has(html) ? undefined : parent
  if (NEEDS_PARENT.has(html)) return parent.html === 'template' ? undefined : parent
  return closedBy(html, parent)
}

function closedBy(html: string, parent: Ancestor): Ancestor | undefined {
  const rules = RULES_BY_TAG.get(html)
  if (!rules) return undefined
  if (rules.siblings?.has(parent.html)) return parent
  for (const { inner, outer, shields } of rules.closes) {
    for (let around: Ancestor | undefined = parent; around; around = around.parent) {
      if (outer.has(around.html)) return around
      // Another of `inner` has been reported already, and its content need not be.
      if (shields.has(around.html) || inner.has(around.html)) break
    }
  }
  return undefined
}

/** Whether a browser would move or drop text that stands directly in this element. */
export const rejectsText = (html: string): boolean => STRICT.has(html)

/** Whether literal text can stay where it is. White space that cannot is dropped; anything else is an error. */
export function keepsText(child: Child, { parent, namespace, context }: Place): boolean {
  const wanted = parent && namespace === 'html' ? STRICT.get(parent.html)?.text : undefined
  if (wanted && !isBlank(child)) context.reporter.report('invalid-text', child, parent!.written, wanted)
  return !wanted
}
