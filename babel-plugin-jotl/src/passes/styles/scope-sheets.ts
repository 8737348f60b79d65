import type * as t from '@babel/types'
import { CssSyntaxError, parse, type Container, type Node, type Root, type Rule } from 'postcss'
import type { Reporter } from '../../diagnostics/reporter'
import { dropTrailingGlobal, isGlobalBlock, splitMixedList } from './global-blocks'
import { isKeyframes, scopeKeyframes } from './keyframes'
import { scopeSelector, type Marks } from './selectors'

interface Sheet {
  literal: t.StringLiteral
  root: Root
}

/** Rewrites the CSS of a component's `<jotl:style>` elements. */
export function scopeSheets(styles: t.JSXElement[], id: string, marks: Marks, reporter: Reporter): void {
  const sheets = styles.flatMap((style) => parseSheet(style, reporter) ?? [])
  scopeKeyframes(
    sheets.map(({ root }) => root),
    id,
  )
  for (const { literal, root } of sheets) {
    const scopeRules = (container: Container, parent: 'none' | 'scoped' | 'global'): void =>
      container.each((node) => {
        if (node.type === 'atrule' && !isKeyframes(node)) scopeRules(node, parent)
        if (node.type !== 'rule') return
        if (node.selector === ':global') return unwrapBlock(node, (rule) => scopeRules(rule, 'global'))
        splitMixedList(node)
        const exemptsNested = parent === 'global' || isGlobalBlock(node)
        if (exemptsNested) dropTrailingGlobal(node)
        try {
          node.selector = scopeSelector(node.selector, parent === 'global' ? undefined : marks, parent === 'scoped')
        } catch {
          reportAt(literal, offsetOf(node), `\`${node.selector}\` is not a selector`, reporter)
        }
        scopeRules(node, exemptsNested ? 'global' : 'scoped')
      }) || undefined
    scopeRules(root, 'none')
    literal.value = root.toString()
  }
}

/** `:global { … }` stands for the rules in it. */
function unwrapBlock(rule: Rule, visit: (rule: Rule) => void): void {
  visit(rule)
  rule.before(rule.nodes).remove()
}

function parseSheet({ children }: t.JSXElement, reporter: Reporter): Sheet | undefined {
  const literal = (children[0] as t.JSXExpressionContainer).expression as t.StringLiteral
  try {
    // Without `map: false`, PostCSS would read whatever file a `sourceMappingURL` comment names.
    return { literal, root: parse(literal.value, { map: false }) }
  } catch (error) {
    if (!(error instanceof CssSyntaxError)) throw error
    reportAt(literal, error.input?.offset ?? 0, error.reason[0].toLowerCase() + error.reason.slice(1), reporter)
    return undefined
  }
}

const offsetOf = (node: Node): number => node.source?.start?.offset ?? 0

function reportAt(literal: t.StringLiteral, offset: number, reason: string, reporter: Reporter): void {
  // In the literal, a CRLF is one character.
  let start = literal.start ?? 0
  for (let left = offset; left > 0; left--) start += reporter.source.startsWith('\r\n', start) ? 2 : 1
  reporter.report('css-syntax', { start, end: start + 1 }, reason)
}
