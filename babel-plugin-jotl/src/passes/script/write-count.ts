// Counts the writes to state in code that cannot tell whether the page has been rendered.
import type { NodePath } from '@babel/traverse'
import { VISITOR_KEYS } from '@babel/types'
import type * as t from '@babel/types'
import { walk } from '../../nodes'
import { words } from '../../vocabulary/html'
import { isDomProperty, LANGUAGE_GLOBALS, originOf, type Origin } from './origins'
import { isFunctionLiteral, isMember, keyName, rootOf, writerOf, type Call, type Member } from './paths'
import { isAccessor, stateOf, type Script } from './script'

const ARRAY_WRITERS = words('copyWithin pop push reverse shift sort splice unshift')
/** The DOM and many classes have methods of these names too, so they count only on what is known to be data. */
const COLLECTION_WRITERS = words('add clear delete fill set')
const COLLECTION_READERS = words('get has keys values entries')
const TAKE_CALLBACK = words(
  'every filter find findIndex findLast findLastIndex flatMap forEach map reduce some sort toSorted from',
)
const READERS = words(
  'at concat flat includes indexOf join lastIndexOf slice toReversed toSpliced with ' +
    'endsWith padEnd padStart split startsWith toFixed toLowerCase toUpperCase trim',
)

/** The nodes that do nothing but evaluate their children. */
const TRANSPARENT = words(
  'ArrayExpression ArrayPattern AssignmentExpression AssignmentPattern BinaryExpression BlockStatement ' +
    'ConditionalExpression EmptyStatement ExpressionStatement IfStatement LogicalExpression ObjectExpression ' +
    'ObjectPattern ObjectProperty RestElement SequenceExpression SpreadElement SwitchCase TemplateElement ' +
    'TemplateLiteral ThisExpression UnaryExpression UpdateExpression VariableDeclarator',
)

/** The count of code that calls something, may touch the DOM, or cannot move into a function. Sums keep it. */
const NEEDS_RENDER = NaN

/** Where a node stands in the code that is counted. */
interface Position {
  /** No write can have happened yet, so the DOM may be read. */
  isFirst?: boolean
  inLoop?: boolean
  inSwitch?: boolean
  inCallback?: boolean
}

function isTakenApart({ parent }: NodePath): boolean {
  if (parent.type === 'VariableDeclarator') return parent.id.type !== 'Identifier'
  if (parent.type === 'AssignmentExpression') return parent.left.type.endsWith('Pattern')
  return parent.type === 'SpreadElement' || parent.type === 'ForOfStatement' || parent.type === 'CallExpression'
}

export class WriteCounter {
  private methodNames?: Set<string>

  constructor(private readonly script: Script) {}

  /** Gives undefined for code that must find the page rendered. A write in a loop counts twice. */
  count(path: NodePath, opensRun: boolean): number | undefined {
    let writes = this.visit(path, {})
    // One assignment reads its value before it writes, so `name = event.target.value` may open a run.
    if (Number.isNaN(writes) && opensRun && path.isExpressionStatement()) {
      const expression = path.get('expression')
      const readsOnly =
        expression.isAssignmentExpression() && this.visit(expression.get('right'), { isFirst: true }) === 0
      if (readsOnly) writes = this.visit(expression.get('left'), {})
    }
    return Number.isNaN(writes) ? undefined : writes
  }

  private visit(path: NodePath, position: Position): number {
    const { node } = path
    if (TRANSPARENT.has(node.type)) return this.visitChildren(path, position)
    if (node.type.endsWith('Literal') || isFunctionLiteral(node) || node.type === 'ObjectMethod') return 0
    if (path.isLoop()) {
      const awaits = node.type === 'ForOfStatement' && node.await
      return awaits ? NEEDS_RENDER : 2 * this.visitChildren(path, { ...position, inLoop: true })
    }
    switch (node.type) {
      case 'Identifier':
        return this.visitName(path as NodePath<t.Identifier>, position)
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return this.visitMember(path as NodePath<Member>, position)
      case 'CallExpression':
      case 'OptionalCallExpression':
        return this.visitCall(path as NodePath<Call>, position)
      case 'NewExpression':
        return this.isLanguageGlobal(node.callee, path) ? this.visitChildren(path, position) : NEEDS_RENDER
      case 'VariableDeclaration':
        return node.kind === 'let' || node.kind === 'const' ? this.visitChildren(path, position) : NEEDS_RENDER
      case 'SwitchStatement':
        return this.visitChildren(path, { ...position, inSwitch: true })
      case 'BreakStatement':
        return !node.label && (position.inLoop || position.inSwitch) ? 0 : NEEDS_RENDER
      case 'ContinueStatement':
        return !node.label && position.inLoop ? 0 : NEEDS_RENDER
      case 'ReturnStatement':
        return position.inCallback ? this.visitChildren(path, position) : NEEDS_RENDER
      default:
        return NEEDS_RENDER
    }
  }

  private visitChildren(path: NodePath, position: Position): number {
    const children = VISITOR_KEYS[path.node.type].flatMap((key) => path.get(key))
    return this.sum(children, (child) => this.visit(child, position))
  }

  private sum(paths: NodePath[], count: (path: NodePath) => number): number {
    let writes = 0
    for (const path of paths) if (path.node && !Number.isNaN(writes)) writes += count(path)
    return writes
  }

  private visitName(path: NodePath<t.Identifier>, { isFirst }: Position): number {
    const binding = path.scope.getBinding(path.node.name)
    if (writerOf(path)) return binding ? Number(this.script.states.has(binding)) : NEEDS_RENDER
    if (isFirst || !(path as NodePath).isReferencedIdentifier()) return 0
    // Reading a variable never touches the DOM, but taking its value apart may.
    if (binding && (binding.kind === 'module' || !isTakenApart(path))) return 0
    return this.originOf(path.node, path) === 'outside' ? NEEDS_RENDER : 0
  }

  private visitMember(path: NodePath<Member>, position: Position): number {
    const origin = this.originOf(path.node.object, path)
    const name = keyName(path.node) ?? ''
    const isWritten = writerOf(path) !== undefined || (path.parent as t.UnaryExpression).operator === 'delete'
    const touchesDom = origin === 'outside' || isDomProperty(name, origin)
    if (touchesDom && (isWritten || !position.isFirst)) return NEEDS_RENDER
    if (this.runsCodeOfFile(name)) return NEEDS_RENDER
    return this.visitChildren(path, position) + Number(isWritten && origin !== 'plain')
  }

  private visitCall(path: NodePath<Call>, position: Position): number {
    const callee = path.get('callee') as NodePath
    const args = path.get('arguments') as NodePath[]
    const name = (isMember(callee.node) && keyName(callee.node)) || ''
    const ofArguments = this.sum(args, (argument) =>
      TAKE_CALLBACK.has(name) && argument.key === (name === 'from' ? 1 : 0)
        ? this.visitCallback(argument)
        : this.visit(argument, position),
    )
    return this.writesOfCallee(path, name) + ofArguments + this.visit(callee, position)
  }

  private visitCallback(path: NodePath): number {
    if (!isFunctionLiteral(path.node)) return this.isLanguageGlobal(path.node, path) ? 0 : NEEDS_RENDER
    return 2 * this.visitChildren(path, { inCallback: true })
  }

  /** Only a signal, a memo and the language's own functions are known not to look at the page. */
  private writesOfCallee(path: NodePath<Call>, name: string): number {
    const { callee, arguments: args } = path.node
    if (this.isLanguageGlobal(isMember(callee) ? callee.object : callee, path)) {
      return name === 'assign' && args[0] && this.originOf(args[0], path) !== 'plain' ? this.writesOfAssign(path) : 0
    }
    if (callee.type === 'Identifier') {
      return isAccessor(stateOf(path.scope.getBinding(callee.name), this.script)) ? 0 : NEEDS_RENDER
    }
    if (!isMember(callee)) return NEEDS_RENDER
    const origin = this.originOf(callee.object, path)
    const isData = origin === 'state' || origin === 'plain'
    // A prop that is called is the parent's function, whatever its name.
    if (callee.object === rootOf(callee) && (callee.object as t.Identifier).name === 'props') return NEEDS_RENDER
    if (ARRAY_WRITERS.has(name) || (isData && COLLECTION_WRITERS.has(name))) return Number(origin !== 'plain')
    return READERS.has(name) || TAKE_CALLBACK.has(name) || (isData && COLLECTION_READERS.has(name)) ? 0 : NEEDS_RENDER
  }

  /** `Object.assign` writes any number of properties. */
  private writesOfAssign(path: NodePath<Call>): number {
    return this.originOf(path.node.arguments[0], path) === 'state' ? 2 : NEEDS_RENDER
  }

  private isLanguageGlobal(node: t.Node, { scope }: NodePath): boolean {
    return node.type === 'Identifier' && LANGUAGE_GLOBALS.has(node.name) && !scope.getBinding(node.name)
  }

  private originOf(node: t.Node, { scope }: NodePath): Origin {
    return originOf(node, scope, this.script)
  }

  /** Whether this file has a getter, setter or method of the name, which a use of the property may run. */
  private runsCodeOfFile(name: string): boolean {
    if (!this.methodNames) {
      const names = (this.methodNames = new Set())
      walk(this.script.program.node, (node) => {
        const isProperty = node.type === 'ObjectProperty' || node.type === 'ClassProperty'
        const isCode = isProperty
          ? isFunctionLiteral(node.value)
          : node.type === 'ObjectMethod' || node.type === 'ClassMethod'
        const key = isCode && keyName(node as t.ObjectMethod)
        if (key) names.add(key)
      })
    }
    return this.methodNames.has(name)
  }
}
