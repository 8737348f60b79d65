// Takes a destructuring pattern apart into one function for each name, so that each is read when it is used.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import { array, arrow, at, block, call, clone, identifier, member, number, string } from '../../nodes'
import { notesOf } from '../../notes'

/** The declarator for one name of the pattern, given the expression that reads its value. */
export type Declare = (name: t.Identifier, read: t.Expression) => t.VariableDeclarator

export function declarator(id: t.VariableDeclarator['id'], init: t.Expression): t.VariableDeclarator {
  return at(id, { type: 'VariableDeclarator', id, init })
}

/** `const name = () => read`, or just `const name = f` where the read is `f()`. */
export function declareAccessor(name: t.Identifier, read: t.Expression): t.VariableDeclarator {
  const isBareCall =
    read.type === 'CallExpression' && read.arguments.length === 0 && read.callee.type !== 'MemberExpression'
  return declarator(name, isBareCall ? (read.callee as t.Expression) : arrow([], read))
}

export function takeApart(
  pattern: t.Node,
  source: t.Expression,
  context: Context,
  declare: Declare = declareAccessor,
): t.VariableDeclarator[] {
  const declarators: t.VariableDeclarator[] = []

  function keep(base: string, value: t.Expression): t.Identifier {
    const name = context.freshName(base)
    declarators.push(declarator(identifier(name), value))
    return identifier(name)
  }

  /** A row's key follows the state that it reads. That of a script's pattern is evaluated once, where it stands. */
  function computedKey(key: t.Expression): t.Expression {
    return notesOf(pattern).receives ? call(keep('key', arrow([], key)), []) : keep('key', key)
  }

  function visit(node: t.Node, read: t.Expression): void {
    if (node.type === 'Identifier') declarators.push(declare(node, at(node, read)))
    else if (node.type === 'ObjectPattern') visitObject(node, read)
    else if (node.type === 'ArrayPattern') visitArray(node, read)
    else if (node.type === 'AssignmentPattern') {
      const accessor = call(context.helper('withDefault'), [arrow([], read), arrow([], node.right)])
      const isFinal = node.left.type === 'Identifier'
      visit(node.left, call(isFinal ? accessor : keep('part', accessor), []))
    }
  }

  function visitObject({ properties }: t.ObjectPattern, read: t.Expression): void {
    const keys: t.Expression[] = []
    for (const property of properties) {
      if (property.type === 'RestElement') {
        visit(property.argument, index(call(context.helper('splitProps'), [clone(read), array(keys)]), number(1)))
      } else if (property.key.type === 'Identifier' && !property.computed) {
        keys.push(string(property.key.name))
        visit(property.value, member(clone(read), property.key.name))
      } else {
        const key = property.computed ? computedKey(property.key as t.Expression) : (property.key as t.Expression)
        keys.push(key.type === 'NumericLiteral' ? string(String(key.value)) : clone(key))
        visit(property.value, index(clone(read), key))
      }
    }
  }

  function visitArray({ elements }: t.ArrayPattern, read: t.Expression): void {
    elements.forEach((element, position) => {
      const items: t.Expression = {
        type: 'ArrayExpression',
        elements: [{ type: 'SpreadElement', argument: clone(read) }],
      }
      if (element?.type === 'RestElement') visit(element.argument, call(member(items, 'slice'), [number(position)]))
      else if (element) visit(element, index(items, number(position)))
    })
  }

  visit(pattern, source)
  return declarators
}

function index(object: t.Expression, property: t.Expression): t.MemberExpression {
  return { type: 'MemberExpression', object, property, computed: true }
}

/** Puts variables at the start of a function, after its directives. */
export function declareFirst(owner: t.Function, declarations: t.VariableDeclarator[], kind: 'const' | 'let'): void {
  if (declarations.length === 0) return
  if (owner.body.type !== 'BlockStatement') {
    Object.assign(owner, { body: block([{ type: 'ReturnStatement', argument: owner.body }]), expression: false })
  }
  const { body } = owner.body as t.BlockStatement
  body.unshift({ type: 'VariableDeclaration', kind, declarations })
}
