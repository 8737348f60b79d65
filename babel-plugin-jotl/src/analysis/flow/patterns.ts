// Where values go: variables, properties and destructuring patterns.
import type * as t from '@babel/types'
import { Variable } from '.'
import { arrayOf, coerce, copyInto, iterate, load, store } from './access'
import type { Context } from './context'
import { evaluate } from './expressions'
import { ANY, INDEX, VALUE, Values } from './heap'

export const declare = (pattern: t.Node, values: Values, context: Context): void => bind(pattern, values, context, true)
export const assignTo = (target: t.Node, values: Values, context: Context): void => bind(target, values, context, false)

/** The key of a member or a property. A computed one is evaluated. */
export function keyIn(key: t.Node, isComputed: boolean | undefined, context: Context): string {
  if (key.type === 'PrivateName') return `#${key.id.name}`
  if (key.type === 'Identifier' && !isComputed) return key.name
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return String(key.value)
  coerce(context.step, evaluate(key, context))
  const isSymbol = key.type === 'MemberExpression' && key.object.type === 'Identifier' && key.object.name === 'Symbol'
  const isIterator = isSymbol && key.property.type === 'Identifier' && /iterator$/i.test(key.property.name)
  return isIterator ? INDEX : ANY
}

/** Lets each function between a use of a variable and its declaration reach it. */
export function capture(variable: Variable, { scope }: Context): void {
  if (variable.isStatic) return
  for (let each = scope; each && each.node !== variable.binding.owner; each = each.outer)
    each.object.captures.add(variable)
}

function bind(node: t.Node, values: Values, context: Context, isDeclaration: boolean): void {
  const { flow, module, step } = context
  flow.targets.add(node)
  switch (node.type) {
    case 'Identifier': {
      const binding = module.bindings.get(node)
      const target = binding && flow.targetOf(binding, module)
      if (!(target instanceof Variable)) return store(step, flow.environment.dom, node.name, values)
      values.flowTo(target.values)
      if (isDeclaration && (!target.isStatic || target.binding.isConstant)) return
      capture(target, context)
      step.writes.add(target.at(VALUE))
      return
    }
    case 'MemberExpression': {
      const objects = node.object.type === 'Super' ? context.scope!.self : evaluate(node.object, context)
      return store(step, objects, keyIn(node.property, node.computed, context), values)
    }
    case 'AssignmentPattern':
      return bind(node.left, Values.union(values, evaluate(node.right, context)), context, isDeclaration)
    case 'ArrayPattern':
      return node.elements.forEach((element, index) => {
        if (element?.type === 'RestElement')
          bind(element.argument, arrayOf(step, iterate(step, values), 'rest'), context, isDeclaration)
        else if (element) bind(element, iterate(step, values, String(index)), context, isDeclaration)
      })
    case 'ObjectPattern':
      for (const property of node.properties) {
        if (property.type === 'RestElement') {
          const rest = step.allocate('object', 'rest')
          copyInto(step, rest, values)
          bind(property.argument, Values.of(rest), context, isDeclaration)
        } else
          bind(
            property.value,
            load(step, values, keyIn(property.key, property.computed, context)),
            context,
            isDeclaration,
          )
      }
  }
}
