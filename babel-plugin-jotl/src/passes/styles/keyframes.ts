import type { AtRule, Declaration, Root } from 'postcss'
import parseValue from 'postcss-value-parser'
import { isGlobalBlock, rulesAround } from './global-blocks'

export const isKeyframes = ({ name }: AtRule): boolean => /^(-\w+-)?keyframes$/i.test(name)

const NAMES_ANIMATION = /^(-\w+-)?animation(-name)?$/i

/** Renames the keyframes that the sheets declare, and their uses. Those in `:global(name)` or a global block keep their name. */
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
      const around = rulesAround(rule)
      const isGlobal = around.some(isGlobalBlock)
      rule.params = kept ?? (isGlobal ? rule.params : rename(rule.params, (name) => !!declared.add(name)))
      // A browser ignores keyframes that are nested in a style rule.
      if (isGlobal) around.findLast(({ selector }) => selector !== ':global')?.before(rule)
    })
  }
  if (declared.size === 0) return
  const declarations: Declaration[] = []
  for (const root of roots) root.walkDecls((declaration) => void declarations.push(declaration))
  const animations = declarations.filter(({ prop }) => NAMES_ANIMATION.test(prop))
  const others = declarations.filter(({ prop, variable }) => !variable && !NAMES_ANIMATION.test(prop))
  const readByAnimations = propertiesReadBy(animations, declarations)
  const readByOthers = propertiesReadBy(others, declarations)
  for (const declaration of declarations) {
    const { prop, value, variable } = declaration
    // A custom property that holds the name alone, and that nothing here reads, hands the keyframes to another component.
    const isHandedOn = !readByOthers.has(prop) && declared.has(value.trim())
    const isUse = variable ? readByAnimations.has(prop) || isHandedOn : NAMES_ANIMATION.test(prop)
    if (isUse) declaration.value = rename(value, (name) => declared.has(name))
  }
}

/** The custom properties that `readers` use, directly or through other custom properties. */
function propertiesReadBy(readers: Declaration[], all: Declaration[]): Set<string> {
  const names = new Set<string>()
  const read = ({ value }: Declaration): void =>
    void parseValue(value).walk((node) => {
      if (node.type === 'function' && node.value.toLowerCase() === 'var' && node.nodes[0])
        names.add(node.nodes[0].value)
    })
  readers.forEach(read)
  for (const name of names) all.filter(({ prop }) => prop === name).forEach(read)
  return names
}
