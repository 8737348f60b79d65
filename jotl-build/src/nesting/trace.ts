// Walks a page's markup through its components and slots, to learn which line of which file wrote each element.
import type * as t from '@babel/types'
import {
  findComponent,
  FLOW_COMPONENTS,
  isComponentName,
  keyOf,
  tagOf,
  textOf,
  valueOf,
} from 'babel-plugin-jotl/internal'
import type { Draft } from 'babel-plugin-jotl/internal'
import type { Outlines } from '../analyse/outlines'
import { enter, TEXT, type Parent } from './repairs'

/** One use of a component. The page's own has no `use`. */
export interface Instance {
  draft: Draft
  name: string
  use?: Site & { node: t.JSXElement }
}

/** A node, in the instance whose markup it is part of. */
export interface Site {
  node: t.Node
  instance: Instance
}

export interface TracedParent extends Parent {
  parent?: TracedParent
  site?: Site
}

export interface Traced extends Site {
  /** A tag, or `TEXT` for text or a value. It is missing for a component whose markup cannot be seen. */
  inner?: string
  parent?: TracedParent
  /** Whether it is content for a component whose markup cannot be seen, which may put any element around it. */
  isWrapped: boolean
}

/** Components that use each other many times over would otherwise take exponential time. */
const MAX_TRACED = 200_000

/** The uses that lead from the page to a site, and then the site. */
export const trailOf = (site: Site): Site[] => (site.instance.use ? [...trailOf(site.instance.use), site] : [site])

export function tracePage(page: Draft, outlines: Outlines): Traced[] {
  const load = outlines.loaderFor(page.context.settings.id)
  const traced: Traced[] = []

  function visit(node: t.Node, instance: Instance, parent: TracedParent | undefined, isWrapped: boolean): void {
    if (traced.length > MAX_TRACED) return
    const each = (nodes: t.Node[]): void => nodes.forEach((child) => visit(child, instance, parent, isWrapped))
    const prop = propReadBy(node)
    if (node.type === 'JSXExpressionContainer' && textOf(node)?.trim() !== '') each([node.expression])
    else if (node.type === 'ArrowFunctionExpression') each([node.body])
    else if (node.type === 'JSXFragment') each(node.children)
    else if (node.type === 'JSXElement') visitElement(node, instance, parent, isWrapped)
    else if (prop && instance.use) {
      for (const given of givenAs(prop, instance.use.node)) visit(given, instance.use.instance, parent, isWrapped)
    } else if (node.type !== 'JSXExpressionContainer') traced.push({ node, instance, parent, isWrapped, inner: TEXT })
  }

  function visitElement(
    node: t.JSXElement,
    instance: Instance,
    parent: TracedParent | undefined,
    isWrapped: boolean,
  ): void {
    const tag = tagOf(node)
    const site = { node, instance }
    const { context } = instance.draft
    const { attributes } = node.openingElement
    const within = (html: string): TracedParent => ({ ...enter(html, parent), parent, site })
    const visitAll = (nodes: t.Node[], around = parent, wrapped = isWrapped): void =>
      nodes.forEach((child) => visit(child, instance, around, wrapped))
    if (!isComponentName(tag)) {
      traced.push({ ...site, parent, isWrapped, inner: tag })
      const spreadsProps = attributes.some((each) => each.type === 'JSXSpreadAttribute') && node.children.length === 0
      if (!spreadsProps || !instance.use) return visitAll(node.children, within(tag))
      for (const child of instance.use.node.children) visit(child, instance.use.instance, within(tag), isWrapped)
      return
    }
    const found = findComponent(tag, context.outline!, load)
    if (found) {
      const draft = found[0] === context.outline ? instance.draft : outlines.draft(found[0].id)!
      return visitInstance({ draft, name: found[1], use: site }, parent, isWrapped)
    }
    if (tag === 'Portal') return
    const isFlow = !tag.startsWith('Dynamic') && (FLOW_COMPONENTS.has(tag) || context.isHelper(tag))
    if (!isFlow) traced.push({ ...site, parent, isWrapped })
    const slots = attributes.flatMap((each) => (each.type === 'JSXAttribute' && showsProp(each) ? valueOf(each) : []))
    visitAll([...node.children, ...slots], tag === 'TableBody' ? within('tbody') : parent, isWrapped || !isFlow)
  }

  function visitInstance(instance: Instance, parent: TracedParent | undefined, isWrapped: boolean): void {
    const { draft, name, use } = instance
    // A component that uses itself shows all that it can cause by its second level.
    const levels = use
      ? trailOf(use).filter((site) => site.instance.draft === draft && site.instance.name === name)
      : []
    if (levels.length > 1) return
    const { markup } = draft.module.components.find(({ id }) => id.name === name)!
    for (const child of markup) visit(child, instance, parent, isWrapped)
  }

  visitInstance({ draft: page, name: page.module.components[0].id.name }, undefined, false)
  return traced
}

const showsProp = (prop: t.JSXAttribute): boolean =>
  keyOf(prop) === 'fallback' || keyOf(prop) === 'content' || valueOf(prop).type.startsWith('JSX')

/** The name of the prop that an expression shows or calls. */
function propReadBy(node: t.Node): string | undefined {
  if (node.type === 'CallExpression') return propReadBy(node.callee) ?? node.arguments.map(propReadBy).find(Boolean)
  if (node.type === 'Identifier') return node.name === 'children' ? node.name : undefined
  if (node.type !== 'MemberExpression' || node.object.type !== 'Identifier' || node.object.name !== 'props')
    return undefined
  const { property } = node
  return property.type === 'Identifier' ? property.name : property.type === 'StringLiteral' ? property.value : undefined
}

function givenAs(prop: string, { children, openingElement }: t.JSXElement): t.Node[] {
  if (prop === 'children' && children.length > 0) return children
  return openingElement.attributes.flatMap((each) =>
    each.type === 'JSXAttribute' && keyOf(each) === prop ? valueOf(each) : [],
  )
}
