import { VISITOR_KEYS } from '@babel/types'
import type * as t from '@babel/types'
import { iterate, load } from './access'
import { enter, type Context } from './context'
import { evaluate } from './expressions'
import { createClass, createFunction } from './functions'
import { KEYS, primitive } from './heap'
import { assignTo, declare } from './patterns'
import { Flag } from './step'

export function execute(node: t.Node, outer: Context): void {
  const context = enter(node, outer)
  const { flow, module, step, scope } = context
  switch (node.type) {
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) {
        // A variable that nothing reads is there for the effect of its initialiser.
        const isUsed = id.type !== 'Identifier' || module.bindings.get(id)!.isReferenced
        declare(id, init ? evaluate(init, context, isUsed) : primitive(), context)
      }
      return
    case 'FunctionDeclaration': {
      const { values, analyse } = createFunction(node, context)
      declare(node.id!, values, context)
      if (scope) return analyse()
      const variable = flow.variable(module.bindings.get(node.id!)!, module)
      variable.onUse = analyse
      // An earlier statement may have named it already.
      if (variable.uses > 0) analyse()
      return
    }
    case 'ClassDeclaration':
      return declare(node.id!, createClass(node, context), context)
    case 'ExpressionStatement':
      return void evaluate(node.expression, context, false)
    case 'ReturnStatement':
      return (node.argument ? evaluate(node.argument, context) : primitive()).flowTo(scope!.returns)
    case 'ThrowStatement':
      return evaluate(node.argument, context).flowTo(flow.environment.thrown)
    case 'ForOfStatement':
    case 'ForInStatement': {
      const subject = evaluate(node.right, context)
      const items = node.type === 'ForOfStatement' ? iterate(step, subject) : load(step, subject, KEYS)
      if (node.type === 'ForOfStatement' && node.await && !scope) step.flags |= Flag.AWAIT
      if (node.left.type === 'VariableDeclaration') declare(node.left.declarations[0].id, items, context)
      else assignTo(node.left, items, context)
      return execute(node.body, context)
    }
    case 'CatchClause':
      if (node.param) declare(node.param, flow.environment.thrown, context)
      return execute(node.body, context)
    case 'ImportDeclaration': {
      // `import 'widget'` may define a custom element, or do anything else.
      const dependency = node.specifiers.length === 0 ? flow.resolve(module, node.source.value) : undefined
      if (dependency?.kind === 'package' && !dependency.traits.usesNode) step.flags |= Flag.EFFECT
      return
    }
    case 'ExportNamedDeclaration':
    case 'ExportAllDeclaration':
      return
  }
  for (const key of VISITOR_KEYS[node.type]) {
    if (key === 'label' || key === 'directives') continue
    for (const child of [node[key as keyof t.Node]].flat() as unknown as (t.Node | null)[]) {
      if (child && /Statement$|Declaration$|^SwitchCase$|^CatchClause$/.test(child.type)) execute(child, context)
      else if (child) evaluate(child, context)
    }
  }
}
