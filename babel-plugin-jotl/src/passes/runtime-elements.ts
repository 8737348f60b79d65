// Elements that Solid's templates get wrong are made by a component of the runtime instead.
import type * as t from '@babel/types'
import type { Context } from '../context'
import type { Component } from '../module'
import { at, attribute, findAttribute, isComponentName, jsxIdentifier, jsxName, keyOf, tagOf } from '../nodes'
import { notesOf } from '../notes'
import { BACK_TO_HTML, SVG_TAGS, words } from '../vocabulary/html'
import { keepFirstBreakInDynamic } from './markup/preformatted'
import { staticHtml } from './static-html'

/** Solid tells an SVG element by its name, and takes these for HTML's when no `svg` in the same template holds them. */
const ALSO_IN_HTML = words('a script style title')

export function createElementsAtRunTime({ markup }: Component, context: Context): void {
  if (context.settings.generate === 'universal') return

  /** `startsTemplate` tells that the node is not the direct child of an element in one of Solid's templates. */
  function visit(node: t.Node | null | undefined, startsTemplate: boolean, inSvg: boolean): void {
    if (node?.type === 'JSXExpressionContainer') visit(node.expression, true, inSvg)
    else if (node?.type === 'ArrowFunctionExpression') visit(node.body, true, inSvg)
    else if (node?.type === 'JSXFragment') for (const child of node.children) visit(child, true, inSvg)
    else if (node?.type === 'JSXElement') visitElement(node, startsTemplate, inSvg)
  }

  function visitElement(node: t.JSXElement, startsTemplate: boolean, inSvg: boolean): void {
    const tag = tagOf(node)
    const { foreign } = notesOf(node)
    const { attributes } = node.openingElement
    const holdsSvg = isComponentName(tag) ? inSvg : !!foreign && SVG_TAGS.has(tag) && !BACK_TO_HTML.has(tag)
    const chosen = tag === 'Dynamic' && !context.outline?.roots.has(tag) && findAttribute(attributes, 'component')
    if (chosen) keepFirstBreakInDynamic(node, chosen, context)
    if (foreign && startsTemplate && ALSO_IN_HTML.has(tag)) replace(node, 'SvgElement')
    else if (tag === 'template' && hasDynamicContent(node)) replace(node, 'TemplateElement')
    else if (chosen && inSvg) rename(node, 'SvgElement')
    const isComponent = isComponentName(tagOf(node))
    for (const prop of isComponent ? attributes : []) if (prop.type === 'JSXAttribute') visit(prop.value, true, inSvg)
    for (const child of node.children) visit(child, isComponent, holdsSvg)
  }

  function rename({ openingElement }: t.JSXElement, helper: string): void {
    openingElement.name = at(openingElement.name, jsxIdentifier(context.helper(helper).name))
  }

  function replace(node: t.JSXElement, helper: string): void {
    const { attributes } = node.openingElement
    // The capitals get an SVG link's class past Solid's preset, and mean nothing to a component.
    for (const each of attributes) if (keyOf(each) === 'attr:CLASS') Object.assign(each, { name: jsxName('class') })
    attributes.push(attribute('component', tagOf(node)))
    rename(node, helper)
  }

  for (const child of markup) visit(child, true, false)
}

/** A declarative shadow root is left alone, since the parser leaves no `template` in its place. */
function hasDynamicContent({ openingElement, children }: t.JSXElement): boolean {
  return staticHtml(children) === undefined && !findAttribute(openingElement.attributes, 'shadowrootmode')
}
