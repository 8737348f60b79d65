// A setting's value as CSS: a string when it is static, and otherwise a call of the runtime's `layoutValue`.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import type { Component } from '../../module'
import { at, boolean, call, clone, identifier, object, string } from '../../nodes'
import { applyScale, type Scale } from './scale'

export type Value = string | t.Expression

export function cssValue(value: Value, scale: Scale, component: Component, context: Context): Value | undefined {
  if (typeof value === 'string') return applyScale(value, scale)
  return at(value, call(context.helper('layoutValue'), [clone(value), declareScale(scale, component, context)]))
}

/** The later of two values, or the earlier where the later turns out to be undefined. */
export function laterOf(earlier: Value | undefined, later: Value): Value {
  if (earlier === undefined || typeof later === 'string') return later
  const right = typeof earlier === 'string' ? string(earlier) : earlier
  return at(later, { type: 'LogicalExpression', operator: '??', left: later, right })
}

/** A name for the scale, which a component declares once however many elements use it. */
function declareScale(scale: Scale, { setup }: Component, context: Context): t.Identifier {
  const key = JSON.stringify(scale)
  const declared = setup.find((statement) => statement.extra?.scale === key)
  if (declared) return identifier(declared.extra!.name as string)
  const name = context.freshName('scale')
  const declarations: t.VariableDeclarator[] = [{ type: 'VariableDeclarator', id: identifier(name), init: data(scale) }]
  setup.push({ type: 'VariableDeclaration', kind: 'const', declarations, extra: { scale: key, name } })
  return identifier(name)
}

function data(value: string | boolean | object): t.Expression {
  if (typeof value === 'string') return string(value)
  if (typeof value === 'boolean') return boolean(value)
  return object(Object.entries(value).map(([key, item]) => [key, data(item)]))
}
