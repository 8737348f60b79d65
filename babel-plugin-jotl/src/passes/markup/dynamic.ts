// The attributes of `Dynamic`, which are an element's if it renders a tag and props if it renders a component.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import { at, attribute, call, clone, conditional, identifier, keyOf, object, string, valueOf } from '../../nodes'
import type { Attribute } from '../../nodes'
import { note } from '../../notes'
import { readAnew, touchEventOf } from './handlers'
import { givenValue, isSpread } from './spread'
import { Styling } from './styling'
import { isStyling, mergeStylingProps } from './styling-props'

/** Gives the first value if `Dynamic` renders a tag, and else the second. */
type Choose = (forTag?: t.Expression, forComponent?: t.Expression) => t.Expression | undefined

/** Takes the attributes lowered as props, and adds what they mean on an element. */
export function lowerDynamicProps(props: Attribute[], context: Context): Attribute[] {
  const choose = chooserFor(givenValue(props, 'component'), context)
  const isUniversal = context.settings.generate === 'universal'
  const styling = new Styling([], context)
  const lowered: Attribute[] = []
  const add = (name: string, value?: t.Expression): void => void (value && lowered.push(attribute(name, value)))

  for (const node of props) {
    if (isSpread(node)) {
      styling.addSpread(node)
      // Solid knows where `value` belongs on whichever element this turns out to be.
      const renames = object([['value', string('value')]])
      const forTag = call(context.helper(isUniversal ? 'elementProps' : 'htmlProps'), [clone(node.argument), renames])
      const argument = choose(forTag, call(context.helper('dynamicProps'), [node.argument]))!
      lowered.push({ ...node, argument: at(node.argument, argument) })
      continue
    }
    const name = keyOf(node)!
    const value = valueOf(node)
    const touch = touchEventOf(name, context)
    if (styling.take(clone(node))) continue
    if (touch) {
      add(`on:${touch}`, choose(readAnew(clone(value), context)))
      add(name, choose(undefined, value))
    } else if (name === 'hidden' && !isUniversal) {
      add('attr:hidden', choose(call(context.helper('hiddenValue'), [clone(value)])))
      add(name, choose(undefined, value))
    } else lowered.push(node)
  }
  const forTag = valuesOf(styling.attributes())
  const stylingProps = valuesOf(mergeStylingProps(clone(props), context).filter(isStyling))
  for (const name of new Set([...forTag.keys(), ...stylingProps.keys()])) {
    add(name, choose(forTag.get(name), stylingProps.get(name)))
  }
  return lowered
}

function valuesOf(attributes: t.JSXAttribute[]): Map<string, t.Expression> {
  return new Map(attributes.map((node) => [keyOf(node)!, valueOf(node)]))
}

function chooserFor(component: t.Expression | undefined, context: Context): Choose {
  if (!component) return (_, forComponent) => forComponent
  if (component.type === 'StringLiteral') return (forTag) => forTag
  const nothing = (): t.Expression => identifier('undefined')
  return (forTag, forComponent) => {
    const test = call(context.helper('isTag'), [note(clone(component), { whole: 'prop' })])
    return conditional(test, forTag ?? nothing(), forComponent ?? nothing())
  }
}
