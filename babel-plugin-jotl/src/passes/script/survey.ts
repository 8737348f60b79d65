// The one crawl of scopes and the one traversal. Everything later works from the lists made here.
import { NodePath, type Binding, type HubInterface } from '@babel/traverse'
import type * as t from '@babel/types'
import type { Context } from '../../context'
import type { ComponentFunction } from '../../module'
import { notesOf } from '../../notes'
import { helperCalled } from './helpers'
import { forgetPaths, initOf, isFunctionLiteral, writerOf } from './paths'
import type { Script } from './script'
import { shapeOfBinding } from './shapes'

/** Gives nothing if a name is declared twice, since Babel then has no scopes to offer. */
export function survey(file: t.File, functions: ComponentFunction[], context: Context): Script | undefined {
  let duplicate: t.Identifier | undefined
  const buildError = (node: t.Node, message: string): Error => {
    duplicate = node as t.Identifier
    return new Error(message)
  }
  try {
    const hub = { buildError } as unknown as HubInterface
    const root = NodePath.get({ hub, parentPath: null, parent: file, container: file, key: 'program' })
    return collect(root.setContext() as NodePath<t.Program>, functions, context)
  } catch (error) {
    if (!duplicate) throw error
    context.reporter.report('duplicate-declaration', duplicate, duplicate.name)
    forgetPaths(file)
    return undefined
  }
}

function collect(program: NodePath<t.Program>, functions: ComponentFunction[], context: Context): Script {
  const script: Script = {
    context,
    program,
    components: new Map(functions.map((entry) => [entry.declaration, entry])),
    reads: [],
    writes: [],
    tags: [],
    topLevelAwaits: [],
    identityUses: [],
    properties: [],
    rowPatterns: [],
    sequences: [],
    writesTo: new Map(),
    states: new Map(),
    propsPatterns: new Set(),
  }
  const noteAwait = (path: NodePath): void => {
    if (!path.getFunctionParent()) script.topLevelAwaits.push(path)
  }
  program.traverse({
    Identifier: (path) => noteUse(path, script),
    JSXOpeningElement: (path) => void script.tags.push(path),
    ObjectMember: ({ node, parent }) => void (parent.type === 'ObjectExpression' && script.properties.push(node)),
    Pattern: (path) => void (notesOf(path.node).receives && script.rowPatterns.push(path)),
    'BlockStatement|SwitchCase|SequenceExpression|AssignmentExpression': (path) => void script.sequences.push(path),
    ArrowFunctionExpression: (path) =>
      void (path.get('body').isCallExpression() && script.sequences.push(path.get('body'))),
    BinaryExpression: (path) => void script.identityUses.push(path),
    SwitchStatement: (path) => void script.identityUses.push(path),
    CallExpression: (path) => void script.identityUses.push(path),
    OptionalCallExpression: (path) => void script.identityUses.push(path),
    AwaitExpression: noteAwait,
    ForOfStatement: (path) => void (path.node.await && noteAwait(path)),
  })
  return script
}

function noteUse(path: NodePath<t.Identifier>, script: Script): void {
  const written = writerOf(path) !== undefined
  if (!written && !(path as NodePath).isReferencedIdentifier()) return
  const binding = path.scope.getBinding(path.node.name)
  if (!written && !(binding && isAssignedByRef(path.node, binding, script))) {
    script.reads.push({ path, binding })
    return
  }
  script.writes.push({ path, binding })
  if (!binding) return
  const writes = script.writesTo.get(binding)
  if (writes) writes.push(path)
  else script.writesTo.set(binding, [path])
}

/** `ref=&name` assigns to a variable, and calls a function. */
function isAssignedByRef(node: t.Identifier, binding: Binding, script: Script): boolean {
  const { whole, sigil } = notesOf(node)
  const declarator = binding.path.node
  if (whole !== 'ref' || sigil === '@') return false
  if (declarator.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') return false
  const init = initOf(binding)
  if (binding.kind !== 'const') return !isFunctionLiteral(init)
  return helperCalled(init, binding.scope, script) !== undefined || shapeOfBinding(binding) === 'primitive'
}
