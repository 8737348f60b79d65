// The components of this file and of its imports that it renders or hands on.
import type { NodePath } from '@babel/traverse'
import type { ComponentSource } from '../../summary'
import { isSolid } from './helpers'
import { above, importOf, isCall, isCallee, isCapitalised, stepAfter } from './paths'
import type { Script } from './script'

export function* componentsUsed(script: Script): Generator<[NodePath, ComponentSource]> {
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
