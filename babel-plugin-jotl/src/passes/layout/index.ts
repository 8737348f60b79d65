// Lowers layout and appearance attributes. A plain one becomes inline CSS, which needs no stylesheet and is the same
// static or dynamic. A property that an override touches moves into rules, since inline CSS would outrank them.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import type { Component } from '../../module'
import { attribute, type Attribute } from '../../nodes'
import { impliedDisplay, ruleOfTag } from './containers'
import { isLayout, readSettings, type Setting } from './read'
import { ResponsiveRules } from './responsive'
import type { Scale } from './scale'
import { HIDDEN } from './scales'
import { cssValue, laterOf, type Value } from './values'

/** A native element on its way to JSX. An expression among its classes or declarations may give undefined. */
export interface Styled {
  /** The HTML tag. */
  tag: string
  /** The JOTL tag as written, such as `grid`. */
  source: string
  attributes: Attribute[]
  classes: (string | t.Expression)[]
  declarations: [property: string, value: string | t.Expression][]
}

type Resolve = (setting: Setting, scale: Scale) => Value | undefined

/** Moves the element's layout and appearance attributes into its classes, its declarations and the component's CSS. */
export function lowerLayout(target: Styled, component: Component, context: Context): void {
  const { tag, attributes, classes } = target
  needRule(ruleOfTag(target), component, context)
  if (!attributes.some((node) => isLayout(node, tag))) return

  const own: t.JSXAttribute[] = []
  for (const node of attributes.splice(0)) (isLayout(node, tag) ? own : attributes).push(node as t.JSXAttribute)
  const settings = readSettings(own, target, context)
  const resolve: Resolve = ({ value }, scale) => cssValue(value, scale, component, context)

  const overridden = namesOf(settings.filter(({ from }) => from))
  for (const setting of settings) {
    const mark = setting.meaning.marks && !overridden.has(setting.name) && resolve(setting, setting.meaning.marks)
    if (mark && !classes.includes(mark)) classes.push(mark)
  }
  const implied = impliedDisplay(target, namesOf(settings), namesOf(settings.filter(({ from }) => !from)))
  if (implied) classes.push(implied.name)
  needRule(implied?.rule, component, context)

  const inline = new Map<string, Value>()
  const rules = new ResponsiveRules()
  const visibility = settings.filter(({ name }) => name === 'visible')
  setProperties(
    settings.filter(({ name }) => name !== 'visible'),
    inline,
    rules,
    resolve,
  )
  if (overridden.has('visible')) hideInRanges(visibility, target, rules, resolve)
  else for (const setting of visibility) setInline(inline, 'display', resolve(setting, HIDDEN))
  for (const declaration of inline) target.declarations.push(declaration)
  if (overridden.size === 0) return

  const { id, css } = rules.finish(context.settings.id)
  attributes.push(attribute('data-jotl-r', id))
  if (css) component.sheets.push({ layer: 'responsive', text: css })
}

const namesOf = (settings: Setting[]): Set<string> => new Set(settings.map(({ name }) => name))

function needRule(text: string | undefined, { sheets }: Component, { settings }: Context): void {
  if (text && settings.generate !== 'universal' && sheets.at(-1)?.text !== text) sheets.push({ layer: 'layout', text })
}

function setInline(inline: Map<string, Value>, property: string, value: Value | undefined): void {
  if (value !== undefined) inline.set(property, laterOf(inline.get(property), value))
}

function setProperties(
  settings: Setting[],
  inline: Map<string, Value>,
  rules: ResponsiveRules,
  resolve: Resolve,
): void {
  const inRules = new Set(settings.flatMap(({ from, meaning }) => (from ? Object.keys(meaning.sets) : [])))
  const narrower = new Map<string, string>()
  settings.forEach((setting, index) => {
    for (const [property, scale] of Object.entries(setting.meaning.sets)) {
      let value = resolve(setting, scale)
      if (value === undefined || !inRules.has(property)) {
        setInline(inline, property, value)
        continue
      }
      if (typeof value !== 'string') {
        // A rule reads a dynamic value from a variable, which is reset so that an ancestor's is not inherited.
        const variable = `--jotl-${property}-${index}`
        inline.set(variable, value)
        rules.set(variable, 'initial')
        value = `var(${variable},${narrower.get(property) ?? 'revert-layer'})`
      }
      narrower.set(property, value)
      rules.set(property, value, setting.from)
    }
  })
}

function hideInRanges(steps: Setting[], { classes }: Styled, rules: ResponsiveRules, resolve: Resolve): void {
  steps.forEach((step, index) => {
    const until = steps[index + 1]
    if (until && !until.from) return
    if (typeof step.value === 'string') {
      if (resolve(step, HIDDEN)) rules.hide(step.from, until?.from)
      return
    }
    const name = `jotl-layout-hidden-${index}`
    const words = Object.entries(HIDDEN.words!).map(([word, css]) => [word, css && name])
    classes.push(resolve(step, { words: Object.fromEntries(words) })!)
    rules.hide(step.from, until?.from, name)
  })
}
