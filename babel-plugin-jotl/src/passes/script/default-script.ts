// Beside a top-level document, a script that needs a render becomes the script of `Default`.
import type * as t from '@babel/types'
import { rootOfTag } from './component-names'
import { helperAt } from './helpers'
import { topStatementOf } from './paths'
import type { Edit, Script } from './script'

interface Need {
  node: t.Node
  name: string
  statement: t.Node
  /** Whether it makes sense at module scope all the same: a helper in a function that a component may call. */
  portable: boolean
}

export function planDefaultScript(script: Script): Edit[] {
  const { reporter } = script.context
  const needs = needsOf(script)
  const [first] = script.components.values()
  if (!first?.component.implicit) {
    for (const { node, name, portable } of needs) if (!portable) reporter.report('needs-component', node, name, false)
    return []
  }
  if (needs.length === 0) return []

  const staying = exportsAndWhatTheyUse(script)
  for (const { node, name, statement, portable } of needs) {
    if (!portable && staying.has(statement)) reporter.report('needs-component', node, name, true)
  }
  if (needs.every(({ statement }) => staying.has(statement))) return []
  for (const path of script.topLevelAwaits) {
    if (!staying.has(topStatementOf(path))) reporter.report('await-in-component', path.node)
  }
  const { node: program } = script.program
  const moves = (statement: t.Statement): boolean =>
    !staying.has(statement) && statement.type !== 'ImportDeclaration' && !isComponent(statement, script)
  return [
    () => {
      first.declaration.body.body = [...program.body.filter(moves), ...first.declaration.body.body]
      program.body = program.body.filter((statement) => !moves(statement))
    },
  ]
}

function isComponent(statement: t.Node, { components }: Script): boolean {
  return statement.type === 'ExportNamedDeclaration' && !!statement.declaration && components.has(statement.declaration)
}

function needsOf(script: Script): Need[] {
  const needs: Need[] = []
  for (const { path, binding } of script.reads) {
    const name = !binding && path.node.name === 'props' ? 'props' : helperAt(path, script)
    if (name !== 'props' && name !== 'resource' && name !== 'on_mount' && name !== 'on_cleanup') continue
    const portable = name !== 'props' && path.getFunctionParent() !== null
    needs.push({ node: path.node, name, statement: topStatementOf(path), portable })
  }
  for (const path of script.tags) {
    const node = rootOfTag(path.node)
    if (node?.name !== 'props' || path.scope.getBinding('props')) continue
    needs.push({ node, name: 'props', statement: topStatementOf(path), portable: false })
  }
  return needs.filter(({ statement }) => !isComponent(statement, script))
}

function exportsAndWhatTheyUse(script: Script): Set<t.Node> {
  const { node: program, scope } = script.program
  const uses = new Map<t.Node, Set<t.Node>>()
  for (const binding of Object.values(scope.bindings)) {
    const declaration = topStatementOf(binding.path)
    if (isComponent(declaration, script)) continue
    for (const path of [...binding.referencePaths, ...binding.constantViolations]) {
      const user = topStatementOf(path)
      uses.set(user, (uses.get(user) ?? new Set()).add(declaration))
    }
  }
  const exports = program.body.filter((node) => node.type.startsWith('Export') && !isComponent(node, script))
  const staying = new Set<t.Node>(exports)
  for (const statement of staying) for (const used of uses.get(statement) ?? []) staying.add(used)
  return staying
}
