// Wraps each run of statements that only write state in a batch, so that the page renders once, at the run's end.
import type { NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import { arrow, at, block, call, identifier, statement } from '../../nodes'
import { current, put } from './paths'
import type { Edit, Script } from './script'
import { WriteCounter } from './write-count'

interface Step {
  path: NodePath<t.Statement>
  writes: number
}

export function planBatches(script: Script): Edit[] {
  const counter = new WriteCounter(script)
  const edits: Edit[] = []
  const batched = new Set<t.Node>()
  const batch = (body: t.Expression | t.BlockStatement): t.Expression =>
    call(script.context.helper('batchWrites'), [arrow([], body)])

  function planStatements(paths: NodePath<t.Statement>[]): void {
    for (const run of runsIn(paths, counter)) {
      for (const { node } of run) batched.add(node)
      const outliving = run.filter((path) => isUsedOutside(path, run))
      const names = outliving.flatMap((path) => Object.keys(path.getBindingIdentifiers()))
      edits.push(() => {
        const siblings = run[0].container as t.Statement[]
        const body = run.flatMap((path) => (outliving.includes(path) ? toAssignments(path.node) : path.node))
        const wrapped = statement(at(run[0].node, batch(block(body))))
        siblings.splice(siblings.indexOf(run[0].node), run.length, ...declareNames(names), wrapped)
      })
    }
  }

  function planExpression(path: NodePath): void {
    if (batched.has(path.node) || (counter.count(path, true) ?? 0) < 2) return
    batched.add(path.node)
    edits.push(() => put(path, batch(current(path))))
  }

  // The top level of a script runs before anything is rendered.
  function isCalledLater(path: NodePath): boolean {
    const owner = path.getFunctionParent()
    return owner !== null && !script.components.has(owner.node) && !isBatched(path, owner)
  }

  function isBatched(path: NodePath, owner: NodePath): boolean {
    return path.find((each) => each === owner || batched.has(each.node)) !== owner
  }

  for (const path of script.sequences) {
    if (!isCalledLater(path)) continue
    if (path.isBlockStatement()) planStatements(path.get('body'))
    else if (path.isSwitchCase()) planStatements(path.get('consequent'))
    else planExpression(path)
  }
  return edits.reverse()
}

/** The runs that write more than once. Each starts and ends with a statement that writes. */
function runsIn(paths: NodePath<t.Statement>[], counter: WriteCounter): NodePath<t.Statement>[][] {
  const runs: Step[][] = [[]]
  for (const path of paths) {
    const run = runs.at(-1)!
    const writes = run.length > 0 ? counter.count(path, false) : undefined
    if (writes !== undefined) run.push({ path, writes })
    else {
      const opening = counter.count(path, true)
      runs.push(opening ? [{ path, writes: opening }] : [])
    }
  }
  return runs
    .filter((run) => run.reduce((sum, { writes }) => sum + writes, 0) > 1)
    .map((run) => run.slice(0, run.findLastIndex(({ writes }) => writes > 0) + 1).map(({ path }) => path))
}

/** Whether a statement declares a name that code outside its run uses. */
function isUsedOutside(path: NodePath<t.Statement>, run: NodePath[]): boolean {
  if (!path.isVariableDeclaration()) return false
  const isOutside = (use: NodePath): boolean => !use.find((each) => run.some(({ node }) => node === each.node))
  return Object.keys(path.getBindingIdentifiers()).some((name) => {
    const { referencePaths, constantViolations } = path.scope.getBinding(name)!
    return [...referencePaths, ...constantViolations].some(isOutside)
  })
}

function declareNames(names: string[]): t.Statement[] {
  const declarations = names.map((name): t.VariableDeclarator => ({ type: 'VariableDeclarator', id: identifier(name) }))
  return names.length > 0 ? [{ type: 'VariableDeclaration', kind: 'let', declarations }] : []
}

function toAssignments(declaration: t.Statement): t.Statement[] {
  return (declaration as t.VariableDeclaration).declarations.flatMap((node) => {
    if (!node.init) return []
    const left = node.id as t.AssignmentExpression['left']
    return statement(at(node, { type: 'AssignmentExpression', operator: '=', left, right: node.init }))
  })
}
