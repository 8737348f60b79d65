// `class`, `style`, `class:name` and `classList`, merged with what the tag and its layout attributes add.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import { attribute, call, clone, conditional, keyOf, object, string, valueOf } from '../../nodes'
import { guardEscaping } from './escaping'

type Part = string | t.Expression

/** Starts with a property, a colon and a space or a value, and so is not a list of classes such as `md:flex`. */
const DECLARATION = /^\s*(?:--[\w-]+\s*:|-?[a-z][a-z-]*\s*:(?:\s|[^\s;]*;)|-?[a-z]+(?:-[a-z]+)*:(?:[\d#.]|[a-z-]+\())/i
const BARE_PROPERTY =
  /^\s*(?:(?:align|background|border|flex|font|justify|list|margin|overflow|padding|text|vertical|white|word)-[a-z-]+|background|border|clear|color|cursor|display|flex|float|font|height|margin|outline|overflow|padding|position|visibility|width):/

export const readsAsCss = (text: string): boolean => DECLARATION.test(text) || BARE_PROPERTY.test(text)

const isCssTemplate = (value: t.TemplateLiteral): boolean => readsAsCss(`${value.quasis[0].value.cooked}0`)

/** Keeps each value in a template of CSS within its declaration. */
export function guardStyle(value: t.Expression, context: Context): t.Expression {
  if (value.type === 'ConditionalExpression') {
    const [consequent, alternate] = [value.consequent, value.alternate].map((arm) => guardStyle(arm, context))
    return { ...value, consequent, alternate }
  }
  if (value.type !== 'TemplateLiteral' || !isCssTemplate(value)) return value
  const guard = (part: t.Node): t.Expression => call(context.helper('cssValue'), [part as t.Expression])
  return { ...value, expressions: value.expressions.map(guard) }
}

/** Gathers an element's classes and inline CSS. */
export class Styling {
  private readonly css: Part[] = []

  constructor(
    private readonly classes: Part[],
    private readonly context: Context,
  ) {}

  /** Takes an attribute in, if it is one of these. */
  take(node: t.JSXAttribute): boolean {
    const name = keyOf(node)!
    if (name === 'class' || name === 'classList' || name === 'className') this.addClass(node.value ? valueOf(node) : '')
    else if (name.startsWith('class:')) this.addClass(conditional(valueOf(node), string(name.slice(6)), string('')))
    else if (name === 'style') this.addStyle(node.value ? valueOf(node) : string(''))
    else if (name.startsWith('style:')) this.addDeclaration(name.slice(6), valueOf(node))
    else return false
    return true
  }

  addSpread({ argument }: t.JSXSpreadAttribute): void {
    this.classes.push(this.use('spreadClasses', clone(argument)))
    this.css.push(this.use('spreadCss', clone(argument)))
  }

  addClass(value: Part): void {
    this.classes.push(typeof value !== 'string' && value.type === 'StringLiteral' ? value.value : value)
  }

  addDeclaration(property: string, value: Part): void {
    this.css.push(
      typeof value === 'string' ? `${property}:${value}` : this.use('declarations', object([[property, value]])),
    )
  }

  /** `style` is classes, unless it is an object or reads as declarations. */
  addStyle(value: t.Expression): void {
    const [classes, css] = this.split(value)
    if (classes) this.addClass(classes)
    if (css) this.css.push(css.type === 'StringLiteral' ? css.value : css)
  }

  private split(value: t.Expression): [classes?: t.Expression, css?: t.Expression] {
    switch (value.type) {
      case 'StringLiteral':
        return readsAsCss(value.value) ? [undefined, value] : [value]
      case 'TemplateLiteral':
        return isCssTemplate(value) ? [undefined, guardStyle(value, this.context)] : [value]
      case 'ObjectExpression':
        return [undefined, this.use('declarations', value)]
      case 'ConditionalExpression': {
        const [yes, no] = [this.split(value.consequent), this.split(value.alternate)]
        const pick = (side: 0 | 1): t.Expression | undefined =>
          (yes[side] ?? no[side]) && conditional(clone(value.test), yes[side] ?? string(''), no[side] ?? string(''))
        return [pick(0), pick(1)]
      }
      default:
        return [this.use('styleClasses', value), this.use('declarations', clone(value))]
    }
  }

  private use(helper: string, ...args: t.Expression[]): t.Expression {
    return call(this.context.helper(helper), args)
  }

  /** At most one `class` and one `style`. */
  attributes(): t.JSXAttribute[] {
    const result: t.JSXAttribute[] = []
    const classes = mergeLiterals(this.classes, ' ')
    if (classes.length === 1 && typeof classes[0] === 'string') result.push(attribute('class', uniqueWords(classes[0])))
    else if (classes.length === 1 && isWordChoice(classes[0]))
      result.push(attribute('class', guardEscaping(classes[0], this.context)))
    else if (classes.length > 0) result.push(attribute('class', this.use('classes', ...classes.map(toNode))))

    const css = mergeLiterals(this.css, ';')
    if (css.length === 1 && typeof css[0] === 'string') result.push(attribute('style', css[0]))
    else if (css.length > 0) result.push(attribute('style', this.use('inlineCss', ...css.map(toNode))))
    return result
  }
}

const toNode = (part: Part): t.Expression => (typeof part === 'string' ? string(part) : part)

const uniqueWords = (text: string): string => (/\s/.test(text) ? [...new Set(text.split(/[ \t\n]+/))].join(' ') : text)

/** A choice between literals is a fine `class` as it is. */
function isWordChoice(part: Part): part is t.ConditionalExpression {
  if (typeof part === 'string' || part.type !== 'ConditionalExpression') return false
  return [part.consequent, part.alternate].every((arm) => arm.type === 'StringLiteral' || isWordChoice(arm))
}

function mergeLiterals(parts: Part[], separator: string): Part[] {
  const merged: Part[] = []
  for (const written of parts) {
    const part = typeof written === 'string' ? written.trim() : written
    const last = merged.at(-1)
    if (typeof part === 'string' && typeof last === 'string')
      merged[merged.length - 1] = part ? last + separator + part : last
    else if (part) merged.push(part)
  }
  return merged
}
