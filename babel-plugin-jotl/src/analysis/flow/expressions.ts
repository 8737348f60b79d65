import type * as t from '@babel/types'
import { Variable } from '.'
import { arrayOf, coerce, copyInto, iterate, load, store } from './access'
import { invoke, type CallOptions } from './calls'
import { enter, type Context } from './context'
import { createClass, createFunction, defineMethod } from './functions'
import { DataPath, INDEX, KEYS, primitive, Values, type HeapObject } from './heap'
import { evaluateMarkup } from './jsx'
import { callMethod } from './methods'
import { assignTo, capture, keyIn } from './patterns'
import { Flag } from './step'

type Member = t.MemberExpression | t.OptionalMemberExpression
type Call = t.CallExpression | t.OptionalCallExpression | t.NewExpression

/** The elements of an array literal up to here are told apart, as in the pair `[value, setValue]`. */
const MAX_TUPLE_LENGTH = 4

/** A literal with more nodes than this is analysed like JSON, by path, rather than object by object. */
const MAX_LITERAL_SIZE = 200

export const isMember = (node: t.Node): node is Member =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'

const isPrimitiveLiteral = ({ type }: t.Node): boolean => /^(String|Numeric|Boolean|Null|BigInt)Literal$/.test(type)

const literalSizes = new WeakMap<t.Node, number>()

/** The number of values in a literal, or `NaN` if any part of it is computed. */
function literalSize(node: t.Node | null): number {
  if (!node || isPrimitiveLiteral(node)) return 1
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0 ? 1 : NaN
  if (node.type === 'UnaryExpression') return literalSize(node.argument)
  if (node.type === 'ObjectProperty') return node.computed ? NaN : literalSize(node.value)
  if (node.type !== 'ArrayExpression' && node.type !== 'ObjectExpression') return NaN
  if (!literalSizes.has(node)) {
    const parts = node.type === 'ArrayExpression' ? node.elements : node.properties
    literalSizes.set(
      node,
      parts.map(literalSize).reduce((sum, size) => sum + size, 1),
    )
  }
  return literalSizes.get(node)!
}

export function evaluate(node: t.Node, outer: Context, isResultUsed = true): Values {
  if (isPrimitiveLiteral(node)) return primitive()
  const context = enter(node, outer, 'now', isResultUsed)
  return (context.step.result = valuesOf(node, context))
}

/** Reads the name at `node`, if it is one that the module declares or imports. */
export function readReference(node: t.Node, context: Context): Values | undefined {
  const { flow, module, step } = context
  const reference = flow.referenceAt(node, module)
  if (!reference) return undefined
  const { target } = reference
  if (target instanceof Variable) capture(target, context)
  return target ? flow.read(step, target) : primitive()
}

function valuesOf(node: t.Node, context: Context): Values {
  const { flow, step, scope } = context
  const operand = (child: t.Node): Values => evaluate(child, context)
  const outcome = (child: t.Node): Values => evaluate(child, context, step.isResultUsed)
  switch (node.type) {
    case 'Identifier':
      if (node.name === 'arguments' && scope?.args) return scope.args()
      return readReference(node, context) ?? Values.of(flow.globals.read(step, node.name))
    case 'ThisExpression':
      return scope?.self ?? primitive()
    case 'Super':
      return Values.union(load(step, scope!.superClass ?? new Values(), 'prototype'), scope!.superClass ?? new Values())
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      if (isNodeEnv(node)) return primitive()
      return (
        readReference(node, context) ?? load(step, operand(node.object), keyIn(node.property, node.computed, context))
      )
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return evaluateCall(node, context)
    case 'TaggedTemplateExpression': {
      const args = [arrayOf(step, primitive()), ...node.quasi.expressions.map(operand)]
      return callValue(node.tag, args, {}, context)
    }
    case 'ArrowFunctionExpression':
    case 'FunctionExpression': {
      const { values, analyse } = createFunction(node, context)
      analyse()
      return values
    }
    case 'ClassExpression':
      return createClass(node, context)
    case 'ArrayExpression':
    case 'ObjectExpression':
      if (literalSize(node) > MAX_LITERAL_SIZE) {
        step.flags |= Flag.DATA
        return Values.of(step.allocate('data', '', () => new DataPath()))
      }
      return Values.of(node.type === 'ArrayExpression' ? createArray(node, context) : createObject(node, context))
    case 'RegExpLiteral': {
      const pattern = step.allocate('data', '', () => new DataPath())
      pattern.hasPosition = /[gy]/.test(node.flags)
      return Values.of(pattern)
    }
    case 'TemplateLiteral':
      for (const part of node.expressions) coerce(step, operand(part))
      return primitive()
    case 'BinaryExpression': {
      const [left, right] = [node.left.type === 'PrivateName' ? primitive() : operand(node.left), operand(node.right)]
      if (node.operator === 'in') load(step, right, KEYS)
      else if (node.operator === 'instanceof') load(step, left, 'constructor')
      else if (node.operator !== '===' && node.operator !== '!==') coerce(step, Values.union(left, right))
      return primitive()
    }
    case 'UnaryExpression':
      if (node.operator === 'delete' && isMember(node.argument)) {
        flow.targets.add(node.argument)
        store(
          step,
          operand(node.argument.object),
          keyIn(node.argument.property, node.argument.computed, context),
          new Values(),
        )
      } else if (node.operator === 'void') evaluate(node.argument, context, false)
      else if (node.operator === 'typeof' && isFreeName(node.argument, 'process', context))
        step.flags |= Flag.NONDETERMINISTIC
      else if (node.operator === '!' || node.operator === 'typeof') operand(node.argument)
      else coerce(step, operand(node.argument))
      return primitive()
    case 'UpdateExpression':
      return update(node.argument, primitive(), context)
    case 'AssignmentExpression': {
      const values = operand(node.right)
      if (node.operator === '=') assignTo(node.left, values, context)
      else if (/^(&&|\|\||\?\?)=$/.test(node.operator)) return update(node.left, values, context)
      else return (coerce(step, values), update(node.left, primitive(), context))
      return values
    }
    case 'LogicalExpression':
      return Values.union(operand(node.left), outcome(node.right))
    case 'ConditionalExpression':
      operand(node.test)
      return Values.union(outcome(node.consequent), outcome(node.alternate))
    case 'SequenceExpression':
      for (const part of node.expressions.slice(0, -1)) evaluate(part, context, false)
      return outcome(node.expressions.at(-1)!)
    case 'ParenthesizedExpression':
      return outcome(node.expression)
    case 'AwaitExpression':
      if (!scope) step.flags |= Flag.AWAIT
      return outcome(node.argument)
    case 'YieldExpression': {
      const values = node.argument ? operand(node.argument) : primitive()
      ;(node.delegate ? iterate(step, values) : values).flowTo(scope!.yields)
      return scope!.yields
    }
    case 'JSXElement':
    case 'JSXFragment':
      return evaluateMarkup(node, context)
    case 'MetaProperty':
      // `import.meta.url` is the script's address in the browser, and a path of the build must not be sent for it.
      step.flags |= Flag.NONDETERMINISTIC
      return primitive()
    default:
      return primitive()
  }
}

function isFreeName(node: t.Node, name: string, { module }: Context): boolean {
  return node.type === 'Identifier' && node.name === name && !module.bindings.has(node)
}

/** The bundler replaces `process.env.NODE_ENV`, so the browser has it too. */
export function isNodeEnv(node: t.Node): boolean {
  const named = (part: t.Node, name: string) => part.type === 'Identifier' && part.name === name
  if (!isMember(node) || !named(node.property, 'NODE_ENV') || !isMember(node.object)) return false
  return named(node.object.property, 'env') && named(node.object.object, 'process')
}

/** Reads a target and writes it, evaluating its parts once. */
function update(target: t.Node, values: Values, context: Context): Values {
  const { flow, step } = context
  flow.targets.add(target)
  if (!isMember(target)) {
    const before = evaluate(target, context)
    assignTo(target, values, context)
    return Values.union(before, values)
  }
  const objects = target.object.type === 'Super' ? context.scope!.self : evaluate(target.object, context)
  const key = keyIn(target.property, target.computed, context)
  store(step, objects, key, values)
  return Values.union(load(step, objects, key), values)
}

function createArray({ elements }: t.ArrayExpression, context: Context): HeapObject {
  const { step } = context
  const array = step.allocate('array')
  const isTuple = elements.length <= MAX_TUPLE_LENGTH && elements.every((element) => element?.type !== 'SpreadElement')
  elements.forEach((element, index) => {
    if (!element) return
    const values =
      element.type === 'SpreadElement' ? iterate(step, evaluate(element.argument, context)) : evaluate(element, context)
    values.flowTo(array.fields.get(isTuple ? String(index) : INDEX))
  })
  return array
}

function createObject({ properties }: t.ObjectExpression, context: Context): HeapObject {
  const { step } = context
  const object = step.allocate('object')
  for (const property of properties) {
    if (property.type === 'SpreadElement') copyInto(step, object, evaluate(property.argument, context))
    else if (property.type === 'ObjectMethod') defineMethod(property, object, context)
    else {
      const key = keyIn(property.key, property.computed, context)
      const values = evaluate(property.value, context)
      if (key === '__proto__') copyInto(step, object, values)
      else values.flowTo(object.fields.get(key))
    }
  }
  return object
}

function evaluateCall(node: Call, context: Context): Values {
  const { flow, step, scope } = context
  if (node.callee.type === 'Import') return evaluateImport(node, context)
  const head = readReference(node, context)
  if (head) {
    step.flags |= Flag.UNREPEATABLE
    return invoke(step, head, [])
  }

  const args: Values[] = []
  const options: CallOptions = { isNew: node.type === 'NewExpression' }
  for (const argument of node.arguments) {
    const isSpread = argument.type === 'SpreadElement'
    const values = isSpread ? iterate(step, evaluate(argument.argument, context)) : evaluate(argument, context)
    if (isSpread || options.rest) values.flowTo((options.rest ??= new Values()))
    else args.push(values)
  }
  if (!options.rest) options.written = node.arguments
  if (node.callee.type !== 'Super') return callValue(node.callee, args, options, context)
  flow.targets.add(node.callee)
  return invoke(step, scope!.superClass!, args, { ...options, self: scope!.self })
}

function callValue(callee: t.Node, args: Values[], options: CallOptions, context: Context): Values {
  const { flow, module, step, scope } = context
  flow.targets.add(callee)
  if (!isMember(callee) || options.isNew || flow.referenceAt(callee, module)) {
    return invoke(step, evaluate(callee, context), args, options)
  }
  const receivers = evaluate(callee.object, context)
  const key = keyIn(callee.property, callee.computed, context)
  if (callee.object.type !== 'Super') return callMethod(step, receivers, key, args, options)
  return invoke(step, load(step, receivers, key), args, { ...options, self: scope!.self })
}

function evaluateImport(node: Call, context: Context): Values {
  const { flow, module, step } = context
  const [source] = node.arguments
  step.flags |= Flag.UNREPEATABLE
  if (source.type !== 'StringLiteral') {
    coerce(step, evaluate(source, context))
    step.flags |= Flag.DATA
    return Values.of(flow.globals.unknownModule(step))
  }
  const dependency = flow.resolve(module, source.value)
  if (dependency.kind === 'package' && !step.isResultUsed && !dependency.traits.usesNode) step.flags |= Flag.EFFECT
  if (dependency.kind !== 'source') return flow.readExternal(step, { dependency, name: '*' })
  const loading = flow.load(dependency)
  if (!flow.modules.includes(dependency)) step.link(loading, 'async')
  return flow.read(step, dependency)
}
