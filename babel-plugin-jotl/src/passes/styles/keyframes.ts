import type { AtRule, Root } from 'postcss'
import parseValue from 'postcss-value-parser'

export const isKeyframes = ({ name }: AtRule): boolean => /^(-\w+-)?keyframes$/i.test(name)

const NAMES_ANIMATION = /^(-\w+-)?animation(-name)?$|^--/i

/** Renames the keyframes that the sheets declare, and their uses. `@keyframes :global(name)` keeps its name. */
export function scopeKeyframes(roots: Root[], id: string): void {
  const declared = new Set<string>()
  const rename = (text: string, chosen: (name: string) => boolean): string =>
    parseValue(text)
      .walk((node) => {
        if ((node.type === 'word' || node.type === 'string') && chosen(node.value)) node.value += `-${id}`
      })
      .toString()
  for (const root of roots) {
    root.walkAtRules((rule) => {
      if (!isKeyframes(rule)) return
      const kept = /^:global\((.*)\)$/.exec(rule.params)?.[1]
      rule.params = kept ?? rename(rule.params, (name) => !!declared.add(name))
    })
  }
  if (declared.size === 0) return
  for (const root of roots) {
    root.walkDecls(NAMES_ANIMATION, (declaration) => {
      // A custom property may hold anything, so only one that holds the name alone is taken for a use.
      if (declaration.variable && !declared.has(declaration.value.trim())) return
      declaration.value = rename(declaration.value, (name) => declared.has(name))
    })
  }
}
