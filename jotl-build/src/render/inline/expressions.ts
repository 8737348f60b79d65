// The expressions that can be worked out with no script: literals, props, choices between them, and generated calls.
import type * as t from '@babel/types'
import { isComponentName, notesOf } from 'babel-plugin-jotl/internal'
import { HEAD_HELPERS, VALUE_HELPERS } from 'jotl-runtime/document'
import { Html, MustRun, need, type Formula, type Names } from './formula'
import { contentFormula } from './markup'

export function formulaOf(node: t.Node, names: Names): Formula {
  const of = (part: t.Node): Formula => formulaOf(part, names)
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return () => node.value
    case 'NullLiteral':
      return () => null
    case 'Identifier':
      if (node.name === 'undefined' && !node.extra) return () => undefined
      need(!isComponentName(node.name))
      return names.declared(node.name)
    case 'MemberExpression':
      return propFormula(node)
    case 'TemplateLiteral': {
      const [raw, values] = [node.quasis.map(({ value }) => value.cooked!), node.expressions.map(of)]
      return (frame) => String.raw({ raw }, ...values.map((value) => value(frame)))
    }
    case 'ConditionalExpression': {
      const [test, yes, no] = [node.test, node.consequent, node.alternate].map(of)
      return (frame) => (test(frame) ? yes(frame) : no(frame))
    }
    case 'UnaryExpression': {
      need(node.operator === '!')
      const argument = of(node.argument)
      return (frame) => !argument(frame)
    }
    case 'LogicalExpression':
    case 'BinaryExpression':
      return operatorFormula(node.operator, of(node.left), of(node.right))
    case 'ObjectExpression': {
      const entries = node.properties.map((property) => {
        need(property.type === 'ObjectProperty' && property.key.type === 'StringLiteral')
        return [property.key.value, of(property.value)] as const
      })
      return (frame) => Object.fromEntries(entries.map(([key, value]) => [key, value(frame)]))
    }
    case 'CallExpression':
      return callFormula(node, names)
    case 'JSXElement':
      return contentFormula([node], names)
    case 'JSXFragment':
      return contentFormula(node.children, names)
    default:
      throw new MustRun()
  }
}

function propFormula({ object, property, computed }: t.MemberExpression): Formula {
  need(object.type === 'Identifier' && object.name === 'props' && notesOf(object).sigil !== '@')
  const key = computed ? property.type === 'StringLiteral' && property.value : (property as t.Identifier).name
  need(key && !(key in Object.prototype))
  return ({ props }) => props.get(key)?.()
}

function operatorFormula(operator: string, left: Formula, right: Formula): Formula {
  switch (operator) {
    case '&&':
      return (frame) => left(frame) && right(frame)
    case '||':
      return (frame) => left(frame) || right(frame)
    case '??':
      return (frame) => left(frame) ?? right(frame)
    case '===':
      return (frame) => left(frame) === right(frame)
    case '!==':
      return (frame) => left(frame) !== right(frame)
    default:
      throw new MustRun()
  }
}

function callFormula({ callee, arguments: written }: t.CallExpression, names: Names): Formula {
  need(callee.type === 'Identifier' && names.isHelper(callee.name))
  const { name } = callee
  // `useMeta` is handed a function that gives its values.
  const args = written.map((arg) => formulaOf(name === 'useMeta' && 'body' in arg ? (arg.body as t.Node) : arg, names))
  const onHead = Object.hasOwn(HEAD_HELPERS, name)
  const helper = Reflect.get(onHead ? HEAD_HELPERS : VALUE_HELPERS, name) as (...args: unknown[]) => unknown
  need(helper)
  return (frame) => {
    const values = args.map((arg) => arg(frame))
    need(name === 'asText' || !values.some((value) => value instanceof Html))
    return onHead ? helper(frame.head, ...values) : helper(...values)
  }
}
