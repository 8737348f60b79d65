import { getBindingIdentifiers } from '@babel/types'
import type * as t from '@babel/types'
import { nearest } from '../../diagnostics/nearest'
import { replaceWith } from '../../diagnostics/reporter'
import type { Script } from './script'

/** Checks that each export is declared, and exported once. Babel cannot, as it parses each script apart. */
export function checkExports({ program, context: { reporter } }: Script): void {
  const exported = new Map<string, t.Node>()
  const add = (node: t.Identifier | t.StringLiteral): void => {
    const name = node.type === 'Identifier' ? node.name : node.value
    const earlier = exported.get(name)
    // `Default` stands nowhere in the source.
    if (earlier) reporter.report('duplicate-export', node.start == null ? earlier : node, name)
    exported.set(name, node)
  }
  for (const node of program.node.body) {
    if (node.type !== 'ExportNamedDeclaration') continue
    if (node.declaration) Object.values(getBindingIdentifiers(node.declaration, false, true)).forEach(add)
    for (const specifier of node.specifiers) {
      add(specifier.exported)
      if (node.source || specifier.type !== 'ExportSpecifier') continue
      const { local } = specifier
      if (program.scope.hasOwnBinding(local.name)) continue
      const near = nearest(local.name, Object.keys(program.scope.bindings))
      replaceWith(reporter.report('undeclared-name', local, local.name, near, false), local, near)
    }
  }
  const second = exported.get('default')
  if (second && program.node.body.some(({ type }) => type === 'ExportDefaultDeclaration'))
    reporter.report('second-default-export', second)
}
