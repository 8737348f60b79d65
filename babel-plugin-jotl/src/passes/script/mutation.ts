// Follows a value through aliases, members, loops and local functions, to learn whether it may be changed in place.
import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import { isComponentName, keyOf, nameOf } from '../../nodes'
import { notesOf } from '../../notes'
import { FLOW_COMPONENTS } from '../../solid'
import { isGeneratedCall } from './helpers'
import { above, isCall, isMember, isValueUnused, keyName, rootOf, writerOf, type Call, type Member } from './paths'
import type { Script } from './script'
import { functionOf } from './shapes'

const words = (list: string): Set<string | undefined> => new Set(list.split(' '))

export const ARRAY_MUTATORS = words('copyWithin fill pop push reverse shift sort splice unshift')

/** Methods that change nothing themselves, but hand out what their object holds. */
const READERS = words(
  'at concat entries every filter find findIndex findLast findLastIndex flat flatMap forEach map reduce reduceRight ' +
    'slice some toReversed toSorted toSpliced values with',
)

/** Members that give a primitive, or something new. */
const DEAD_ENDS = words(
  'charAt endsWith has includes indexOf join keys lastIndexOf length localeCompare match padEnd padStart repeat replace ' +
    'replaceAll split startsWith substring toFixed toLocaleString toLowerCase toString toUpperCase trim',
)

/** The methods that read a `Date`. A clock that is only assigned and shown needs no deep state. */
const DATE_READER = /^(get(UTC)?(Date|Day|FullYear|Hours|Milliseconds|Minutes|Month|Seconds|Time)|to\w+String)$/

const GLOBAL_MUTATORS = words('assign defineProperties defineProperty deleteProperty set setPrototypeOf')

export interface Changes {
  /** This file changes the value in place. */
  mutated: boolean
  /** It reaches code that cannot be seen from here. */
  escapes: boolean
}

export function changesTo(binding: Binding, script: Script): Changes {
  const flow = new Flow(script)
  flow.followBinding(binding)
  return flow.finish()
}

/** Whether a member is assigned, updated, deleted or given to `ref`. */
export function isChanged(member: NodePath): boolean {
  const { parent } = member
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete'
  return writerOf(member) !== undefined || notesOf(member.node).whole === 'ref'
}

class Flow {
  private readonly changes: Changes = { mutated: false, escapes: false }
  /** The expressions that may hold the value or a part of it. A Set's iterator also visits what is added meanwhile. */
  private readonly holders = new Set<NodePath>()
  private readonly bindings = new Set<Binding>()

  constructor(private readonly script: Script) {}

  finish(): Changes {
    for (const path of this.holders) this.step(path)
    return this.changes
  }

  followBinding(binding: Binding | undefined): void {
    if (!binding) return this.escape()
    if (this.bindings.has(binding)) return
    this.bindings.add(binding)
    for (const path of binding.referencePaths) {
      if (path.isExportDeclaration()) this.escape()
      else this.follow(path)
    }
  }

  private follow(path: NodePath): void {
    this.holders.add(path)
  }

  private followNames(pattern: NodePath): void {
    const names = Object.keys(pattern.getBindingIdentifiers())
    if (names.length === 0) this.escape()
    for (const name of names) this.followBinding(pattern.scope.getBinding(name))
  }

  private followParameters(callback: NodePath): void {
    if (callback.isFunction()) for (const parameter of callback.get('params')) this.followNames(parameter)
  }

  private escape(): void {
    this.changes.escapes = true
  }

  private mutate(): void {
    this.changes.mutated = true
  }

  /** Code that cannot be seen is given the value. */
  private handOver(call: NodePath): void {
    this.escape()
    if (!isValueUnused(call)) this.follow(call)
  }

  private step(path: NodePath): void {
    const parent = above(path)
    const { node } = parent
    if (isMember(node)) return path.key === 'object' ? this.member(parent as NodePath<Member>) : undefined
    if (isCall(node)) return path.key === 'callee' ? this.follow(parent) : this.argument(parent as NodePath<Call>)
    switch (node.type) {
      case 'ArrayExpression':
      case 'AwaitExpression':
      case 'LogicalExpression':
      case 'ObjectExpression':
      case 'ObjectProperty':
      case 'SequenceExpression':
      case 'SpreadElement':
        return this.follow(parent)
      case 'ConditionalExpression':
        return path.key === 'test' ? undefined : this.follow(parent)
      case 'VariableDeclarator':
        return this.followNames(parent.get('id') as NodePath)
      case 'AssignmentExpression':
        this.follow(parent)
        return this.followNames(parent.get('left') as NodePath)
      case 'AssignmentPattern':
      case 'ForOfStatement':
        return path.key === 'right' ? this.followNames(parent.get('left') as NodePath) : undefined
      case 'ArrowFunctionExpression':
      case 'ReturnStatement':
        return this.result(path.getFunctionParent())
      case 'JSXExpressionContainer':
        return parent.parent.type === 'JSXAttribute' ? this.attribute(above(parent)) : this.child(above(parent))
      case 'JSXSpreadAttribute':
        return this.attribute(parent)
      case 'TemplateLiteral':
        return parent.key === 'quasi' ? this.escape() : undefined
      case 'BinaryExpression':
      case 'UnaryExpression':
      case 'UpdateExpression':
      case 'SwitchCase':
        return undefined
      default:
        return parent.isStatement() && !parent.isExportDeclaration() ? undefined : this.escape()
    }
  }

  private member(member: NodePath<Member>): void {
    const name = keyName(member.node)
    if (isChanged(member)) return this.mutate()
    if (DEAD_ENDS.has(name) && (name === 'length' || member.key === 'callee')) return
    if (member.key !== 'callee') return this.follow(member)
    const call = above(member) as NodePath<Call>
    if (ARRAY_MUTATORS.has(name)) return this.mutate()
    if (DATE_READER.test(name ?? '')) return
    if (!READERS.has(name)) return this.handOver(call)
    this.follow(call)
    const [callback] = call.get('arguments')
    if (callback?.isIdentifier() || callback?.isMemberExpression()) this.pass(callback, call)
    else if (callback) this.followParameters(callback)
  }

  private argument(call: NodePath<Call>): void {
    for (const sibling of call.get('arguments')) this.followParameters(sibling)
    this.pass(call.get('callee'), call)
  }

  /** The value is given to `callee` in the course of `call`. */
  private pass(callee: NodePath, call: NodePath<Call>): void {
    const { node, scope } = callee
    const root = rootOf(node)
    const binding = root.type === 'Identifier' ? scope.getBinding(root.name) : undefined
    const method = isMember(node) ? keyName(node) : undefined
    if (root === node && functionOf(binding)) {
      const { path } = binding!
      this.followParameters(path.isVariableDeclarator() ? (path.get('init') as NodePath) : path)
    } else if (root.type !== 'Identifier' || binding || root.name === 'props') {
      if (READERS.has(method) || DEAD_ENDS.has(method)) this.follow(call)
      else if (ARRAY_MUTATORS.has(method)) this.escape()
      else this.handOver(call)
    } else if (GLOBAL_MUTATORS.has(method) && this.holders.has(call.get('arguments')[0])) this.mutate()
    else if (isGeneratedCall(call.node, this.script) || !givesCopy(root.name)) this.follow(call)
  }

  /** What a callback returns may come out of the call that it was given to; what a named function does, out of its own. */
  private result(owner: NodePath<t.Function> | null): void {
    if (!owner || this.script.components.has(owner.node)) return
    if (owner.listKey === 'arguments') this.follow(above(owner))
    else if (owner.node.type !== 'FunctionDeclaration') this.follow(owner)
    else this.followBinding(above(owner).scope.getBinding(owner.node.id?.name ?? ''))
  }

  private child(element: NodePath): void {
    if (element.isJSXElement() && this.kindOf(element) === 'component') this.escape()
  }

  private attribute(attribute: NodePath): void {
    const element = above(above(attribute)) as NodePath<t.JSXElement>
    const kind = this.kindOf(element)
    const name = keyOf(attribute.node as t.JSXAttribute) ?? ''
    const isGenerated = notesOf(attribute.node).mirrors || this.script.context.isHelper(name.slice('use:'.length))
    if (kind === 'component' || (/^(use:|prop:|on)/.test(name) && !isGenerated)) this.escape()
    if (kind !== 'flow') return
    for (const child of element.get('children')) {
      if (child.isJSXExpressionContainer()) this.followParameters(child.get('expression'))
    }
  }

  private kindOf({ node, scope }: NodePath<t.JSXElement>): 'element' | 'flow' | 'component' {
    const tag = nameOf(node.openingElement.name)
    if (!isComponentName(tag)) return tag.includes('-') ? 'component' : 'element'
    const isFlow = this.script.context.isHelper(tag) || (FLOW_COMPONENTS.has(tag) && !scope.getBinding(tag))
    return isFlow && !tag.startsWith('Dynamic') ? 'flow' : 'component'
  }
}

const givesCopy = (global: string): boolean => ['JSON', 'Math', 'Number', 'String', 'Boolean'].includes(global)
