// The components of this file and of its imports that it renders or hands on.
import type { NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import type { ComponentSource, ModuleSummary } from '../../summary'
import { isSolid } from './helpers'
import { above, importOf, isCall, isCallee, isCapitalised, stepAfter, topStatementOf } from './paths'
import type { Script } from './script'

export function summarise(script: Script): ModuleSummary {
  const uses = new Map<t.Node | null | undefined, ComponentSource[]>(
    [...script.components.keys()].map((node) => [node, []]),
  )
  // Any component may render what the top-level script mentions.
  const shared: ComponentSource[] = []
  for (const [path, source] of componentsUsed(script)) {
    const { declaration } = topStatementOf(path) as t.ExportNamedDeclaration
    ;(uses.get(declaration) ?? shared).push(source)
  }
  const components: ModuleSummary['components'] = new Map()
  for (const [declaration, { component }] of script.components) {
    const distinct = new Map(
      [...uses.get(declaration)!, ...shared].map((source) => [`${source.name} ${source.from}`, source]),
    )
    components.set(component.id.name, { uses: [...distinct.values()] })
  }
  return { components }
}

function* componentsUsed(script: Script): Generator<[NodePath, ComponentSource]> {
  for (const binding of Object.values(script.program.scope.bindings)) {
    const source = script.components.has(binding.path.node) ? { name: binding.identifier.name } : importOf(binding)
    if (!source || ('from' in source && isSolid(source.from))) continue
    for (const path of binding.referencePaths) {
      if (path.isExportDeclaration() || path.parentPath?.isExportDefaultDeclaration()) continue
      if (path.parent.type === 'ExportSpecifier') continue
      const used = source.name === '*' ? above(path) : path
      const name = source.name === '*' ? (stepAfter(path) ?? jsxStepAfter(path)) : source.name
      const written = source.name === '*' ? name : binding.identifier.name
      if (name && written && mayBeComponent(used, written, source)) yield [path, { ...source, name }]
    }
  }
}

const jsxStepAfter = ({ parent }: NodePath): string | undefined =>
  parent.type === 'JSXMemberExpression' ? parent.property.name : undefined

/** It is rendered here, or is named like a component and handed on. */
function mayBeComponent(path: NodePath, name: string, source: ComponentSource): boolean {
  if (path.parent.type === 'JSXOpeningElement' || !source.from) return true
  if (path.key === 'object' || !isCapitalised(name) || name === name.toUpperCase()) return false
  if (/\.(jot|[jt]sx)$/i.test(source.from)) return true
  const { parent } = path
  const isContext = isCall(parent) && parent.callee.type === 'Identifier' && parent.callee.name === 'useContext'
  return !isCallee(path) && !isContext && !source.from.endsWith('.json')
}
