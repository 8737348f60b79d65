// Walks the markup that a page creates once, while it hydrates, and leaves its unchanging parts to the server.
import type * as t from '@babel/types'
import {
  arrow,
  at,
  call,
  container,
  fragment,
  isComponentName,
  jsxName,
  keyOf,
  tagOf,
  toExpression,
  walk,
} from '../../nodes'
import type { Attribute, Child } from '../../nodes'
import { TEXT_ONLY_TAGS } from '../../vocabulary/html'
import type { PrunedComponent } from './facts'
import { mentionsAny, namesIn, propRead } from './names'

export interface Surroundings {
  side: 'server' | 'browser'
  changing: ReadonlySet<string>
  helper(name: string): t.Identifier
  /** Whether a name is the runtime's `Slot`. */
  isSlot(tag: string): boolean
  /** A component's pruned copy, and the name that it goes by here. */
  copyOf(tag: string): (PrunedComponent & { local: string }) | undefined
}

/** Less markup than this is smaller in the script than the call that would skip it. */
const SMALLEST = 80

/** Not a handler, a directive or a property, nor one whose value is shared with another attribute or a binding. */
const PLAIN_ATTRIBUTE = /^(?!on|(?:ref|class|style|value|checked|selected)$)[a-z][a-z\d-]*$/

export class Regions {
  /** How often each content prop is shown at a place that is created once. */
  readonly shownOnce = new Map<string, number>()
  private readonly known = new Map<t.Node, boolean>()

  constructor(private readonly around: Surroundings) {}

  pruneValue(value: t.Expression): t.Expression {
    const children =
      value.type === 'JSXFragment' ? value.children : [value.type === 'JSXElement' ? value : container(value)]
    return toExpression(this.prune(children))
  }

  private prune(children: Child[]): Child[] {
    const result: Child[] = []
    let run: Child[] = []
    const endRun = (): void => {
      if (isWorthSkipping(run)) result.push(this.skip(run))
      else for (const child of run) result.push(child)
      run = []
    }
    for (const child of children) {
      if (this.isStill(child)) run.push(child)
      else {
        endRun()
        result.push(this.enter(child))
      }
    }
    endRun()
    return result
  }

  private isStill(node: t.Node): boolean {
    let still = this.known.get(node)
    if (still === undefined) {
      const parts: t.Node[] | undefined =
        node.type === 'JSXElement' ? [node.openingElement, ...node.children] : undefined
      still = parts ? parts.every((part) => this.isStill(part)) : !mentionsAny(namesIn(node), this.around.changing)
      this.known.set(node, still)
    }
    return still
  }

  private skip(run: Child[]): Child {
    const { side, helper } = this.around
    const value =
      side === 'server' ? call(helper('serverOnly'), [arrow([], fragment(run))]) : call(helper('serverNodes'), [])
    return container(at(run[0], value))
  }

  private enter(child: Child): Child {
    if (child.type === 'JSXExpressionContainer') this.noteShown(child.expression)
    if (child.type !== 'JSXElement') return child
    const tag = tagOf(child)
    if (this.around.isSlot(tag)) this.noteShown(contentOf(child.openingElement.attributes[0]))
    else if (isComponentName(tag) && !tag.endsWith('.Provider')) return this.enterComponent(child)
    else if (!TEXT_ONLY_TAGS.has(tag)) {
      return {
        ...child,
        openingElement: this.withoutSettled(child.openingElement, tag),
        children: this.prune(child.children),
      }
    }
    return child
  }

  /** Solid sets no attribute while it hydrates, so the browser has no use for one that cannot change afterwards. */
  private withoutSettled(opening: t.JSXOpeningElement, tag: string): t.JSXOpeningElement {
    const keys = opening.attributes.map(keyOf)
    // A spread is merged with the other attributes, and a custom element or a provider takes properties.
    if (this.around.side === 'server' || keys.includes(undefined) || /[-.]/.test(tag)) return opening
    const isSettled = (attribute: Attribute, index: number) =>
      contentOf(attribute) && PLAIN_ATTRIBUTE.test(keys[index]!) && this.isStill(attribute)
    return { ...opening, attributes: opening.attributes.filter((attribute, index) => !isSettled(attribute, index)) }
  }

  private noteShown(value: t.Node | undefined): void {
    const prop = value && propRead(value)
    if (prop !== undefined) this.shownOnce.set(prop, (this.shownOnce.get(prop) ?? 0) + 1)
  }

  /** A pruned copy takes its props as settled, so it serves only where all but its content are. */
  private enterComponent(node: t.JSXElement): t.JSXElement {
    const copy = this.around.copyOf(tagOf(node))
    const { attributes } = node.openingElement
    const fits = (prop: Attribute): boolean => copy?.content.has(keyOf(prop) ?? '') || this.isStill(prop)
    const hasFunction = node.children.some((child) => contentOf(child)?.type === 'ArrowFunctionExpression')
    if (!copy || !attributes.every(fits) || hasFunction) return node

    const isRead = (name: string | undefined): boolean =>
      this.around.side === 'server' || !name || (copy.reads?.has(name) ?? true)
    const props = attributes
      .filter((prop) => isRead(keyOf(prop)))
      .map((prop) => {
        const value = contentOf(prop)
        const isMarkup = value?.type === 'JSXElement' || value?.type === 'JSXFragment'
        return isMarkup && copy.content.get(keyOf(prop)!) ? { ...prop, value: container(this.pruneValue(value)) } : prop
      })
    return {
      ...node,
      openingElement: { ...node.openingElement, name: jsxName(copy.local), attributes: props },
      closingElement: node.closingElement && { type: 'JSXClosingElement', name: jsxName(copy.local) },
      children: copy.content.get('children') ? this.prune(node.children) : node.children,
    }
  }
}

/** The expression of an attribute or a child. */
function contentOf(node: t.Node | null | undefined): t.Node | undefined {
  if (node?.type === 'JSXAttribute') return contentOf(node.value)
  return node?.type === 'JSXExpressionContainer' ? node.expression : undefined
}

function isWorthSkipping(run: Child[]): boolean {
  let size = 0
  for (const child of run) {
    walk(child, (node) => {
      if (node.type === 'StringLiteral' || node.type === 'JSXText') size += node.value.length
      else if (node.type === 'JSXIdentifier' && !/^[A-Z]/.test(node.name)) size += node.name.length
      // A name brings in whatever it stands for.
      else if (node.type === 'Identifier' || node.type === 'JSXIdentifier') size += SMALLEST
    })
    if (size >= SMALLEST) return true
  }
  return false
}
