// Keeps an object that is shown from being taken for markup. This runs last, so the analysis of islands never sees it.
import type * as t from '@babel/types'
import {
  at,
  attribute,
  call,
  clone,
  container,
  findAttribute,
  identifier,
  keyOf,
  string,
  valueOf,
  walk,
  type Attribute,
} from '../nodes'
import { notesOf } from '../notes'
import type { Settings } from '../options'
import { FLOW_COMPONENTS } from '../solid'
import { RAW_TEXT_TAGS } from '../vocabulary/html'
import { literalNames } from './literal-names'
import { elementTagOf, freshNameIn, importsOf, markMarkup } from './mark-markup'

/** These kinds of expression give a primitive, or markup. */
const NEVER_DATA = /^(?:JSX\w+|(?:String|Numeric|Boolean|Null|Template)Literal|(?:Binary|Unary|Update)Expression)$/
/** The runtime's functions that give text or markup. */
const NEVER_GIVE_DATA = new Set(['joinText', 'rawText', 'staticMarkup', 'withoutKeys'])
/** The runtime's components, which show their content. */
const RUNTIME_COMPONENTS = new Set(['Key', 'Slot', 'SvgElement', 'TableBody', 'TemplateElement'])
const SHOWN_PROPS = new Set(['children', 'fallback', 'content'])
const TEXT_PROPS = new Set(['textContent', 'innerText'])

/** Wraps each value that is shown in a call of the runtime's, and for the server marks the markup that is made. */
export function guardValues(program: t.Program, { generate, runtime }: Pick<Settings, 'generate' | 'runtime'>): void {
  if (generate === 'universal') return
  const onServer = generate === 'ssr'
  const imported = importsOf(program, (source) => source === runtime || /^solid-js(\/|$)/.test(source))
  const helpers = new Map<string, string>()
  const freshName = freshNameIn(program)
  const literals = literalNames(program)
  const child = onServer ? 'serverChild' : 'asChild'

  function helper(name: string): t.Identifier {
    if (!helpers.has(name)) helpers.set(name, freshName(name))
    return identifier(helpers.get(name)!)
  }

  const helperCalledBy = (value: t.Expression): string =>
    (value.type === 'CallExpression' && value.callee.type === 'Identifier' && imported.get(value.callee.name)) || ''

  function guard(value: t.Expression, name: string, extra?: t.Expression): t.Expression {
    if (NEVER_DATA.test(value.type) || NEVER_GIVE_DATA.has(helperCalledBy(value))) return value
    if (value.type === 'Identifier' && literals.has(value.name)) return value
    // The preset memoizes the test of a conditional, so only the branches are wrapped.
    if (value.type === 'ConditionalExpression') {
      return {
        ...value,
        consequent: guard(value.consequent, name, extra),
        alternate: guard(value.alternate, name, extra),
      }
    }
    if (value.type === 'ArrowFunctionExpression') {
      const { body } = value
      if (body.type !== 'BlockStatement') return { ...value, body: guard(body, name, extra) }
      if (notesOf(value).renders) return value
    }
    return at(value, call(helper(name), extra ? [value, clone(extra)] : [value]))
  }

  function guardChildren({ children }: t.JSXElement | t.JSXFragment, name: string, extra?: t.Expression): void {
    for (const each of children) {
      if (each.type === 'JSXExpressionContainer') each.expression = guard(each.expression as t.Expression, name, extra)
    }
  }

  function guardProp(node: Attribute, name: string, extra?: t.Expression): Attribute {
    if (node.type !== 'JSXAttribute' || node.value?.type !== 'JSXExpressionContainer') return node
    return { ...node, value: container(guard(valueOf(node), name, extra)) }
  }

  function guardAttribute(node: Attribute, tag: string, isForeign: boolean): Attribute {
    if (node.type === 'JSXSpreadAttribute') {
      if (!onServer) return node
      const foreign: t.Expression[] = isForeign ? [{ type: 'BooleanLiteral', value: true }] : []
      return { ...node, argument: call(helper('serverProps'), [node.argument, string(tag), ...foreign]) }
    }
    const key = keyOf(node)!
    if (key !== 'children' && key !== 'innerHTML' && !TEXT_PROPS.has(key)) return node
    const value = valueOf(node)
    if (RAW_TEXT_TAGS.has(tag) && !isForeign) {
      const isSafe = key === 'innerHTML' && (value.type === 'StringLiteral' || helperCalledBy(value) === 'rawText')
      return isSafe ? node : at(node, attribute('innerHTML', call(helper('rawText'), [string(tag), value])))
    }
    return key === 'innerHTML' ? node : guardProp(node, key === 'children' ? child : 'joinText')
  }

  function guardElement(node: t.JSXElement): void {
    const opener = node.openingElement
    const { name } = opener
    const tag = elementTagOf(node)
    const builtIn = (name.type === 'JSXIdentifier' && imported.get(name.name)) || ''
    const isProvider = name.type === 'JSXMemberExpression' && name.property.name === 'Provider'
    // `Switch` reads its children as data, and `Dynamic` may hand them to a component that does.
    const shows = isProvider || (showsContent(builtIn) && builtIn !== 'Switch')
    if (tag) opener.attributes = opener.attributes.map((each) => guardAttribute(each, tag, !!notesOf(node).foreign))
    else if (showsContent(builtIn)) {
      opener.attributes = opener.attributes.map((each) => {
        if (each.type === 'JSXAttribute') return SHOWN_PROPS.has(keyOf(each)!) ? guardProp(each, child) : each
        return onServer ? { ...each, argument: call(helper('serverFlowProps'), [each.argument]) } : each
      })
    } else if (onServer) {
      opener.attributes = opener.attributes.map((each) =>
        keyOf(each) === 'children' ? guardProp(each, 'serverContent') : each,
      )
    }
    if (tag || shows) guardChildren(node, child)
    else if (onServer) guardChildren(node, 'serverContent')
    else if (builtIn === 'Dynamic') guardDynamic(node)
  }

  function guardDynamic(node: t.JSXElement): void {
    const component = findAttribute(node.openingElement.attributes, 'component')
    if (!component) return
    const tag = valueOf(component)
    guardChildren(node, 'dynamicChild', tag)
    node.openingElement.attributes = node.openingElement.attributes.map((each) => {
      if (each.type === 'JSXAttribute') return keyOf(each) === 'children' ? guardProp(each, 'dynamicChild', tag) : each
      return { ...each, argument: call(helper('withDynamicChild'), [each.argument, clone(tag)]) }
    })
  }

  const markup: (t.JSXElement | t.JSXFragment)[] = []
  walk(program, (node) => void ((node.type === 'JSXElement' || node.type === 'JSXFragment') && markup.push(node)))
  for (const node of markup) {
    if (node.type === 'JSXElement') guardElement(node)
    else guardChildren(node, child)
  }
  if (onServer) markMarkup(program, () => helper('asMarkup'))

  const specifiers = [...helpers].map(([name, local]): t.ImportSpecifier => ({
    type: 'ImportSpecifier',
    imported: identifier(name),
    local: identifier(local),
  }))
  if (specifiers.length > 0) program.body.unshift({ type: 'ImportDeclaration', specifiers, source: string(runtime) })
}

const showsContent = (name: string): boolean =>
  RUNTIME_COMPONENTS.has(name) || (FLOW_COMPONENTS.has(name) && name !== 'Dynamic')
