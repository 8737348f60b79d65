// Functions and classes. A body is analysed once, for all of its calls together.
import type * as t from '@babel/types'
import { arrayOf, load } from './access'
import { invoke, type Call } from './calls'
import type { Context, FunctionScope } from './context'
import { evaluate } from './expressions'
import { HeapObject, INDEX, primitive, PRIMITIVE, VALUE, Values } from './heap'
import { declare, keyIn } from './patterns'
import { execute } from './statements'
import { Flag, Step } from './step'

function openScope(node: t.Node, object: HeapObject, { scope: outer }: Context, isArrow: boolean): FunctionScope {
  const scope: FunctionScope = { node, object, outer, self: new Values(), returns: new Values(), yields: new Values() }
  scope.superClass = outer?.superClass
  if (!isArrow || !outer) return scope
  outer.self.each((self) => self !== PRIMITIVE && object.captures.add(self))
  return { ...scope, self: outer.self, args: outer.args }
}

/** A function for code that Solid's preset will wrap in one, such as the value of a prop. */
export function createThunk(node: t.Node, context: Context, run: (inside: Context) => Values): [HeapObject, Step] {
  const object = new HeapObject('function')
  const body = new Step()
  const result = run({ ...context, step: body, scope: openScope(node, object, context, true) })
  body.result = result
  object.onCall = (call) => {
    call.step.link(body)
    result.flowTo(call.result)
  }
  return [object, body]
}

/** The `this` of a call: under `new`, a fresh object that inherits from the callee's `prototype`. */
function receiverOf(call: Call, callee: HeapObject): Values {
  if (!call.isNew) return call.self
  const instance = call.step.allocate('instance')
  callee.fields.get('prototype').each((prototype) => prototype !== PRIMITIVE && instance.delegates.add(prototype))
  call.result.add(instance)
  return Values.of(instance)
}

export function createFunction(node: t.Function, context: Context): { values: Values; analyse(): void } {
  const { flow, step } = context
  const object = new HeapObject('function')
  const isArrow = node.type === 'ArrowFunctionExpression'
  const scope = openScope(node, object, context, isArrow)
  const body = new Step()
  const parameters = node.params.map(() => new Values())
  const extras = new Values()
  const [first] = node.params
  object.hasParameters = first !== undefined
  if (!isArrow) {
    object.fields.get('prototype').add(step.allocate('instance', 'prototype'))
    scope.args = () => arrayOf(body, Values.union(...parameters, extras), 'arguments')
  }
  if (node.type === 'FunctionDeclaration') body.flags |= Flag.NAMED_CALL

  function analyse(): void {
    if (flow.bodies.has(node)) return
    flow.bodies.set(node, body)
    const inside = { ...context, step: body, scope }
    if (node.type === 'FunctionExpression' && node.id) declare(node.id, Values.of(object), inside)
    node.params.forEach((parameter, index) => {
      if (parameter.type !== 'RestElement') declare(parameter, parameters[index], inside)
      else declare(parameter.argument, arrayOf(body, Values.union(parameters[index], extras)), inside)
    })
    if (node.body.type === 'BlockStatement') for (const statement of node.body.body) execute(statement, inside)
    else evaluate(node.body, inside).flowTo(scope.returns)
  }

  object.onCall = (call) => {
    analyse()
    call.step.link(body, node.async ? 'async' : 'now')
    parameters.forEach((parameter, index) => call.argument(index).flowTo(parameter))
    call.from(parameters.length).flowTo(extras)
    if (!isArrow) receiverOf(call, object).flowTo(scope.self)
    if (!node.generator) return Values.union(scope.returns, primitive()).flowTo(call.result)
    const generator = call.step.allocate('instance', 'generator')
    generator.resumes = body
    generator.captures.add(object)
    Values.union(scope.yields, scope.returns).flowTo(generator.fields.get(INDEX))
    // What `next` is given comes back out of `yield`.
    generator.fields.matching(VALUE, (sent) => sent.flowTo(scope.yields))
    call.result.add(generator)
  }
  return { values: Values.of(object), analyse }
}

/** Adds a method, a getter or a setter to an object. */
export function defineMethod(
  node: t.ObjectMethod | t.ClassMethod | t.ClassPrivateMethod,
  owner: HeapObject,
  context: Context,
): void {
  const key = keyIn(node.key, 'computed' in node && node.computed, context)
  const { values, analyse } = createFunction(node, context)
  const table = node.kind === 'get' ? owner.getters : node.kind === 'set' ? owner.setters : owner.fields
  values.flowTo(table.get(key))
  analyse()
}

export function createClass(node: t.Class, outer: Context): Values {
  const { step } = outer
  const object = step.allocate('function', 'class')
  const prototype = step.allocate('instance', 'prototype')
  const superClass = node.superClass ? evaluate(node.superClass, outer) : new Values()
  object.hasParameters = true
  object.fields.get('prototype').add(prototype)
  prototype.fields.get('constructor').add(object)
  superClass.each((parent) => parent !== PRIMITIVE && !parent.onLoad && object.delegates.add(parent))
  load(step, superClass, 'prototype').each((parent) => parent !== PRIMITIVE && prototype.delegates.add(parent))
  if (node.type === 'ClassExpression' && node.id) declare(node.id, Values.of(object), outer)

  const scopeFor = (self: Values): FunctionScope => ({ ...openScope(node, object, outer, false), self, superClass })
  const instances = new Values()
  const fields = new Step()
  const inClass = { ...outer, scope: scopeFor(Values.of(object)) }
  const inInstance = { ...outer, step: fields, scope: scopeFor(instances) }
  outer.flow.bodies.set(node, fields)
  let constructor: Values | undefined
  for (const member of node.body.body) {
    if (member.type === 'StaticBlock') for (const statement of member.body) execute(statement, inClass)
    else if (member.type === 'ClassMethod' && member.kind === 'constructor') {
      const created = createFunction(member, inInstance)
      created.analyse()
      constructor = created.values
    } else if (member.type === 'ClassMethod' || member.type === 'ClassPrivateMethod') {
      defineMethod(member, member.static ? object : prototype, inClass)
    } else if ('value' in member) {
      const key = keyIn(member.key, 'computed' in member && member.computed, inClass)
      const where = member.static ? inClass : inInstance
      const values = member.value ? evaluate(member.value, where) : primitive()
      where.scope.self.each((self) => self !== PRIMITIVE && values.flowTo(self.fields.get(key)))
    }
  }

  object.onCall = (call) => {
    const self = receiverOf(call, object)
    self.flowTo(instances)
    call.step.link(fields)
    invoke(call.step, constructor ?? superClass, call.args, { self, rest: call.rest }).flowTo(call.result)
  }
  return Values.of(object)
}
