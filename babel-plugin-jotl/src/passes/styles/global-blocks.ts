// A bare `:global` in a rule's selector exempts the rest of that selector, and the rules nested in it.
import type { Node, Rule } from 'postcss'
import parser from 'postcss-selector-parser'

/** Whether each selector of a list has a bare `:global`. A list that cannot be parsed has none. */
function bareGlobals(list: string): boolean[] {
  if (!list.includes(':global')) return [false]
  try {
    const { nodes } = parser().astSync(list)
    return nodes.map((selector) =>
      selector.some((node) => parser.isPseudo(node) && node.value === ':global' && !node.length),
    )
  } catch {
    return [false]
  }
}

export const isGlobalBlock = (rule: Rule): boolean => bareGlobals(rule.selector).every(Boolean)

/** The rules around a node, innermost first. */
export function rulesAround({ parent }: Node): Rule[] {
  if (!parent) return []
  const outer = rulesAround(parent as Node)
  return parent.type === 'rule' ? [parent as Rule, ...outer] : outer
}

const holdsRules = (rule: Rule): boolean => rule.walkRules(() => false) === false

/** Splits a rule whose nested rules are global for some of its selectors and scoped for the others. */
export function splitMixedList(rule: Rule): void {
  const bare = bareGlobals(rule.selector)
  if (bare.every(Boolean) || !bare.some(Boolean) || !holdsRules(rule)) return
  const { selectors } = rule
  rule.cloneAfter({ selectors: selectors.filter((_, index) => bare[index]) })
  rule.selectors = selectors.filter((_, index) => !bare[index])
}

const TRAILING_GLOBAL = /(?<![\s>+~])\s+:global$/

/** In `a :global { b {} }` the `b` may be any descendant of `a`, so the `:global` must not stand for an element between. */
export function dropTrailingGlobal(rule: Rule): void {
  if (!holdsRules(rule)) return
  const declarations = rule.nodes.filter(({ type }) => type === 'decl')
  const { selectors } = rule
  if (!selectors.some((selector) => TRAILING_GLOBAL.test(selector))) return
  rule.selectors = selectors.map((selector) => selector.replace(TRAILING_GLOBAL, ''))
  if (declarations.length === 0) return
  const everyDescendant = rule.clone({ selector: '& *' }).removeAll()
  rule.prepend(everyDescendant.append(declarations))
}
