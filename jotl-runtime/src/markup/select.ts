// The value of a `select` whose options the compiler cannot see, because they come from a slot or a component.
import { createEffect, escape, isServer, onCleanup, resolveSSRNode, untrack } from '../solid'
import { isChosen } from './choices'
import { markupOf, serverChild } from './server-values'

export const OPTION_CHANGES = {
  childList: true,
  subtree: true,
  characterData: true,
  attributeFilter: ['value', 'multiple'],
}

/** The directive that shows a select's `value` in the browser. Without a value, the options decide. */
export function selectValue(select: HTMLSelectElement, read: () => unknown): void {
  const choose = (value: unknown, keepsUserChoice?: boolean): void => {
    if (value === undefined) return
    for (const option of select.options) {
      const chosen = isChosen(value, option.value)
      if (!keepsUserChoice || option.defaultSelected !== chosen) option.selected = option.defaultSelected = chosen
    }
  }
  createEffect(() => choose(read()))
  const observer = new MutationObserver(() => choose(untrack(read), true))
  observer.observe(select, OPTION_CHANGES)
  onCleanup(() => observer.disconnect())
}

// These read only what the server renderer wrote, where every attribute's value is in double quotes.
const TAG = /<!--.*?-->|<\/?[a-z](?:"[^"]*"|[^">])*>/gis
const ATTRIBUTE = /\s+([^\s"=>]+)(?:="([^"]*)")?/g
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'", nbsp: '\u00a0' }

const decode = (html: string): string => html.replace(/&(#?\w+);/g, (entity, name: string) => ENTITIES[name] ?? entity)

/** A select's content. On the server, the options that stand for the value are marked as selected. */
export function withSelected(read: () => unknown, content: unknown): unknown {
  const value = isServer ? read() : undefined
  if (!isServer || value === undefined) return content
  const html = resolveSSRNode(escape(serverChild(content) as string))
  const marked = html.replace(TAG, (tag: string, start: number) => {
    if (!/^<option[\s>]/.test(tag)) return tag
    let own: string | undefined
    const opener = tag.slice(0, -1).replace(ATTRIBUTE, (attribute: string, name: string, text = '') => {
      if (name === 'value') own = text
      return name === 'selected' ? '' : attribute
    })
    own ??= textOf(html.slice(start, html.indexOf('</option>', start)))
    return isChosen(value, decode(own)) ? `${opener} selected>` : `${opener}>`
  })
  return markupOf(marked)
}

/** An option with no `value` stands for its text, with white space collapsed. */
function textOf(option: string): string {
  const words = option.replace(TAG, '').split(/[ \t\n\f\r]+/)
  return words.filter(Boolean).join(' ')
}
