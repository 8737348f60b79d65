import { isComponentName, tagOf, type Span } from 'babel-plugin-jotl/internal'
import type { JotCode } from '../virtual'
import { holds } from '../virtual/outline'
import { aboutTag, attributesOf, DIRECTIVE_HELP, FLOW_HELP } from './knowledge'
import { elementsAt, targetAt, type Target } from './target'

/** What the markup at an offset means. Names and components are TypeScript's to explain. */
export function hoverAt(code: JotCode, offset: number): { text: string; range: Span } | undefined {
  const target = targetAt(code.outline, offset)
  if (!target) return keywordAt(code, offset)
  if (isComponentName(tagOf(target.element))) return undefined
  const text = target.name
    ? attributesOf(target.element).find(({ name }) => name === target.name)?.about
    : describeTag(target, code)
  return text ? { text, range: target.range } : undefined
}

function describeTag({ element }: Target, { analysis }: JotCode): string {
  const elements = analysis.elements.get(element.start!) ?? []
  const html = elements.map(({ tag, classes }) => (classes ? `<${tag} class="${classes}">` : `<${tag}>`)).join('')
  return [html && `\`\`\`html\n${html}\n\`\`\``, aboutTag(tagOf(element))].filter(Boolean).join('\n\n')
}

function keywordAt({ outline }: JotCode, offset: number): ReturnType<typeof hoverAt> {
  const starts = [...outline.components, ...outline.imports, ...elementsAt(outline, offset)].map(({ start }) => start!)
  for (const start of starts) {
    const [text = '', sigil, word] = /^(>>|~)[ \t]*(\w+)/.exec(outline.source.slice(start, start + 40)) ?? []
    const range = { start, end: start + text.length }
    if (text && holds(range, offset)) return { text: (sigil === '~' ? FLOW_HELP : DIRECTIVE_HELP)[word], range }
  }
  return undefined
}
