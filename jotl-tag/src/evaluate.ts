// Gives the value of an expression. It knows the few kinds that the scanner and the markup passes make.
import type * as t from '@babel/types'
import { notesOf } from 'babel-plugin-jotl/notes'
import { handle } from 'jotl-runtime/markup'
import { takesNoParameters } from 'jotl-runtime/state/unwrap'
import type { Frame } from './frame'
import { bindParameter } from './parameters'
import { renderChildren, renderElement } from './render'
import { holeIndex } from './source'

type Step = t.MemberExpression | t.OptionalMemberExpression
type Call = t.CallExpression | t.OptionalCallExpression
type Data = Record<string, unknown>

/** What the rest of an optional chain gets once a `?.` has met nothing. */
const SKIPPED = Symbol()

export function evaluate(node: t.Node, frame: Frame): unknown {
  const all = (nodes: (t.Node | null)[]): unknown[] => nodes.map((item) => evaluate(item!, frame))
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value
    case 'NullLiteral':
      return null
    case 'UnaryExpression':
      return -(evaluate(node.argument, frame) as number)
    case 'TemplateLiteral':
      return String.raw({ raw: node.quasis.map(({ value }) => value.raw) }, ...all(node.expressions))
    case 'ArrayExpression':
      return all(node.elements)
    case 'ObjectExpression':
      return objectFrom(node, frame)
    case 'ConditionalExpression':
      return evaluate(evaluate(node.test, frame) ? node.consequent : node.alternate, frame)
    case 'LogicalExpression':
      return evaluate(node.left, frame) ?? evaluate(node.right, frame)
    case 'AssignmentExpression':
      return assignTo(node.left as Step, evaluate(node.right, frame), frame)
    case 'ArrowFunctionExpression':
      return functionOf(node, frame)
    case 'JSXElement':
      return renderElement(node, frame)
    case 'JSXFragment':
      return renderChildren(node.children, frame)
    case 'Identifier':
      return node.name === 'undefined' && !node.extra ? undefined : read(node, frame)
    default: {
      const value = follow(node, frame)
      return value === SKIPPED ? undefined : value
    }
  }
}

/** The only methods that the passes make are getters that return an attribute's value. */
function objectFrom({ properties }: t.ObjectExpression, frame: Frame): object {
  const result = {}
  for (const property of properties as (t.ObjectProperty | t.ObjectMethod)[]) {
    const descriptor =
      property.type === 'ObjectProperty'
        ? { value: evaluate(property.value, frame) }
        : { get: () => evaluate((property.body.body[0] as t.ReturnStatement).argument!, frame) }
    const key = evaluate(property.key, frame) as string
    Object.defineProperty(result, key, { ...descriptor, enumerable: true, configurable: true })
  }
  return result
}

/** An accessor is a function with no parameters. One whose name has a capital is a component. */
export const isAccessor = (value: unknown): value is () => unknown =>
  takesNoParameters(value) && !/^\p{Lu}/u.test(value.name)

/** A name's value as it was handed over. */
function lookUp(node: t.Identifier, frame: Frame): unknown {
  const index = holeIndex(node)
  if (index !== undefined) return frame.values[index]
  return frame.names[node.name] ? frame.names[node.name].read() : frame.definition(node.name)
}

/** `step` is the property that is read from it next. */
function read(node: t.Identifier, frame: Frame, step?: string): unknown {
  const { whole } = notesOf(node)
  if (whole === 'handler') return (event: Event) => handle(lookUp(node, frame), event)
  const value = lookUp(node, frame)
  const mayUnwrap = !whole && (holeIndex(node) !== undefined || frame.names[node.name]?.mayBeAccessor)
  if (!mayUnwrap || !isAccessor(value)) return value
  const isResourceState = (step === 'loading' || step === 'error') && 'loading' in value
  return isResourceState ? value : value()
}

const isStep = (node: t.Node): node is Step => node.type.endsWith('MemberExpression')
const isCall = (node: t.Node): node is Call => node.type.endsWith('CallExpression')
const keyOf = (step: Step): string => (step.property as t.Identifier).name

function follow(node: t.Node, frame: Frame): unknown {
  if (isCall(node)) return call(node, frame)
  if (!isStep(node)) throw new TypeError(`A template cannot evaluate ${node.type}.`)
  const object = objectOf(node, frame)
  return object === SKIPPED ? object : object[keyOf(node)]
}

function objectOf(step: Step, frame: Frame): Data | typeof SKIPPED {
  const { object } = step
  let value: unknown
  if (object.type === 'Identifier') value = read(object, frame, keyOf(step))
  else value = isStep(object) || isCall(object) ? follow(object, frame) : evaluate(object, frame)
  return step.optional && value == null ? SKIPPED : (value as Data)
}

function call({ callee, arguments: args }: Call, frame: Frame): unknown {
  let self: Data | typeof SKIPPED | undefined
  let method: unknown
  if (isStep(callee)) {
    self = objectOf(callee, frame)
    method = self === SKIPPED ? self : self[keyOf(callee)]
  } else if (callee.type === 'Identifier') {
    method = lookUp(callee, frame)
    if (args.length === 0 && frame.names[callee.name]?.wasAccessor) return method
  } else method = follow(callee, frame)
  if (method === SKIPPED) return method
  return Reflect.apply(
    method as () => unknown,
    self,
    args.map((argument) => evaluate(argument, frame)),
  )
}

export function assignTo(target: Step, value: unknown, frame: Frame): unknown {
  return ((objectOf(target, frame) as Data)[keyOf(target)] = value)
}

function functionOf({ params, body }: t.ArrowFunctionExpression, frame: Frame): unknown {
  function run(...args: unknown[]): unknown {
    const inner = frame.inner()
    params.forEach((param, index) => bindParameter(param, args[index], inner))
    return evaluate(body, inner)
  }
  // Solid counts a function's parameters to tell content from an accessor, and to see if a loop needs its index.
  return Object.defineProperty(run, 'length', { value: params.length })
}
