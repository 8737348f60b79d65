// JSX, as Solid's preset compiles it.
import type * as t from '@babel/types'
import { isComponentName, keyOf, tagOf, textOf, valueOf, type Attribute, type Child } from '../../nodes'
import { notesOf } from '../../notes'
import { arrayOf, coerce, functionsIn, load, readDeeply, show } from './access'
import { invoke, modelled } from './calls'
import { enter, type Context } from './context'
import { evaluate, isMember, readReference } from './expressions'
import { createThunk } from './functions'
import { ANY, primitive, PRIMITIVE, Values, type HeapObject } from './heap'
import { assignTo } from './patterns'
import { escapeTo } from './realms'
import { spreadOnElement } from './solid'
import { Flag } from './step'

export const isLiteralAttribute = (node: Attribute): boolean =>
  node.type === 'JSXAttribute' && /^(String|Boolean|Numeric|Null)Literal$/.test(valueOf(node).type)

export const isText = (child: Child): boolean =>
  child.type === 'JSXText' ||
  textOf(child) !== undefined ||
  (child as t.JSXExpressionContainer).expression?.type === 'JSXEmptyExpression'

export const isFunctionChild = (child: Child): boolean =>
  child.type === 'JSXExpressionContainer' && /FunctionExpression$/.test(child.expression.type)

export function evaluateMarkup(node: t.JSXElement | t.JSXFragment, context: Context): Values {
  const { step } = context
  step.isMarkup = true
  step.flags |= Flag.MARKUP
  const markup = step.allocate('markup')
  markup.resumes = step
  const result = Values.of(markup)
  if (node.type === 'JSXFragment') arrayOf(step, evaluateChildren(node.children, context)).flowTo(result)
  else if (isComponentName(tagOf(node))) evaluateComponent(node, context).flowTo(result)
  else {
    for (const attribute of node.openingElement.attributes) evaluateAttribute(attribute, context)
    evaluateChildren(node.children, context)
  }
  return result
}

function evaluateChildren(children: Child[], context: Context): Values {
  const values = primitive()
  for (const child of children) {
    if (isText(child)) continue
    if (child.type === 'JSXElement' || child.type === 'JSXFragment') evaluate(child, context).flowTo(values)
    else {
      const inside = enter(child, context, 'tracked')
      const shown = evaluate((child as t.JSXExpressionContainer).expression, inside)
      if (!isFunctionChild(child)) show(inside.step, shown)
      shown.flowTo(values)
    }
  }
  return values
}

function evaluateAttribute(node: Attribute, outer: Context): void {
  const name = keyOf(node) ?? ''
  if (isLiteralAttribute(node) && !/^(use|prop):/.test(name)) return
  const context = enter(node, outer, 'tracked')
  const { flow, step } = context
  const { dom } = flow.environment
  if (node.type === 'JSXSpreadAttribute')
    return spreadOnElement(step, evaluate(node.argument, context), flow.environment)

  const value = valueOf(node)
  const { mirrors } = notesOf(node)
  const isProperty = name.startsWith('prop:') && !mirrors
  if (!mirrors && /^(on|prop:|use:|ref$)/.test(name)) step.flags |= Flag.EFFECT
  if (name === 'ref') return void invoke(step, evaluateRef(value, context), [dom])
  if (name.startsWith('use:')) {
    const [accessor] = createThunk(node, context, (inside) => evaluate(value, inside))
    const directive = readReference(node.name, context) ?? dom
    return void invoke(step, directive, [dom, Values.of(accessor)])
  }
  const values = evaluate(value, context)
  if (name.startsWith('on')) {
    const later = step.during('later')
    const listeners = Values.union(values, load(later, values, 'handleEvent'))
    invoke(later, listeners, [dom], { self: dom })
    invoke(later, functionsIn(load(later, values, '0')), [load(later, values, '1'), dom], { self: dom })
    if (name.includes(':')) readDeeply(later, values)
  } else if (isProperty) escapeTo(step, flow.globals.browser, values)
  else if (name === 'children') show(step, values)
  else coerce(step, name === 'style' || name === 'classList' ? readDeeply(step, values) : values)
}

/** Solid calls a `ref` that is a function, and assigns to any other. This gives functions that do either. */
function evaluateRef(value: t.Expression, context: Context): Values {
  const isVariable = value.type === 'Identifier' && context.module.bindings.get(value)?.imported === undefined
  if (!isVariable && !isMember(value)) return evaluate(value, context)
  const current = evaluate(value, context)
  const given = new Values()
  assignTo(value, given, context)
  const assigns = modelled((call) => call.argument(0).flowTo(given))
  return Values.union(functionsIn(current), Values.of(assigns))
}

function evaluateTag(name: t.JSXOpeningElement['name'], outer: Context): Values {
  const context = enter(name, outer)
  const reference = readReference(name, context)
  if (reference) return reference
  if (name.type === 'JSXMemberExpression')
    return load(context.step, evaluateTag(name.object, context), name.property.name)
  // In a `.jsx` file the preset imports Solid's control flow by itself.
  const dependency = { kind: 'solid', id: 'solid-js' } as const
  return context.flow.readExternal(context.step, { dependency, name: (name as t.JSXIdentifier).name })
}

function evaluateComponent(node: t.JSXElement, context: Context): Values {
  const { flow, step } = context
  const props = step.allocate('instance', 'props')
  for (const attribute of node.openingElement.attributes) addProp(attribute, props, context)
  const callees = evaluateTag(node.openingElement.name, context)
  flow.uses.set(node, { props, callees })
  if (node.children.length > 0) {
    const [getter, body] = createThunk(node, context, (inside) => {
      const values = evaluateChildren(node.children, inside)
      return node.children.length > 1 ? arrayOf(inside.step, values) : values
    })
    props.getters.get('children').add(getter)
    flow.uses.get(node)!.children = body
  }
  const result = invoke(step, callees, [Values.of(props)])
  show(step, result)
  return result
}

function addProp(node: Attribute, props: HeapObject, context: Context): void {
  const { flow } = context
  if (node.type === 'JSXSpreadAttribute') {
    const inside = enter(node, context, 'tracked')
    const sources = evaluate(node.argument, inside)
    // The expression is evaluated anew whenever a prop is read.
    props.getters.get(ANY).add(modelled((call) => (call.step.link(inside.step), new Values())))
    return sources.each((source) => source !== PRIMITIVE && props.delegates.add(source))
  }
  const name = keyOf(node)!
  if (isLiteralAttribute(node)) return props.fields.get(name).add(PRIMITIVE)
  const read = name === 'ref' ? evaluateRef : evaluate
  const [getter, body] = createThunk(node, context, (inside) => read(valueOf(node), inside))
  flow.steps.set(node, body)
  props.getters.get(name).add(getter)
}
