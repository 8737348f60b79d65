// Completion in markup. A letter is put at the cursor, and the compiler's parser says what that letter is part of.
import { CompletionItemKind } from '@volar/language-server'
import type { LanguageServiceContext } from '@volar/language-service'
import { fileNotesOf, isComponentName, keyOf, parseFile, Reporter, tagOf } from 'babel-plugin-jotl/internal'
import { holds, isInCode, readOutline } from '../../virtual/outline'
import { programOf, type JotFile } from '../documents'
import { attributesOf, DIRECTIVE_HELP, FLOW_HELP } from '../knowledge'
import { targetAt, type Target } from '../target'
import type { Suggestion, Suggestions } from './items'
import { namesAt, sigilBefore, suggestNames } from './names'
import { propsOf, type PropHelp } from './props'
import { suggestTags, suggestVariants } from './tags'

export function completeAt(file: JotFile, offset: number, context: LanguageServiceContext): Suggestions | undefined {
  const { outline } = file.code
  const { source } = outline
  if (isInCode(outline, offset)) return undefined
  const typed = `${source.slice(0, offset)}x${source.slice(offset)}`
  const wordEnd = offset + /^\p{ID_Continue}*/u.exec(source.slice(offset, offset + 200))![0].length
  const target = targetAt(readOutline(typed), offset + 1)

  const sigil = sigilBefore(outline, offset)
  if (sigil && target?.kind !== 'value') {
    const { character, start } = sigil
    const inText = character === '@' && isMention(typed, offset)
    const items = suggestNames(character, namesAt(file, offset, programOf(context)), inText)
    return { range: { start: character === '$' || inText ? start : start + 1, end: wordEnd }, items }
  }
  if (target) {
    const range = { start: Math.min(target.range.start, offset), end: Math.max(target.range.end - 1, offset) }
    return { range, items: suggestIn(target, file, context) }
  }
  const line = source.slice(source.lastIndexOf('\n', offset - 1) + 1, offset)
  const [, mark, word] = /^[ \t]*(>>|~)[ \t]*(\w*)$/.exec(line) ?? []
  if (!mark) return undefined
  const entries = Object.entries(mark === '~' ? FLOW_HELP : DIRECTIVE_HELP)
  const items = entries.map(([label, about]) => ({ label, about, kind: CompletionItemKind.Keyword }))
  return { range: { start: offset - word.length, end: wordEnd }, items }
}

const isMention = (source: string, offset: number): boolean =>
  fileNotesOf(parseFile(new Reporter(source, '')))!.mentions.some((mention) => holds(mention, offset))

function suggestIn(target: Target, file: JotFile, context: LanguageServiceContext): Suggestion[] {
  const { kind, element, ancestors, name } = target
  if (kind === 'tag') return suggestTags(target, file, context)
  if (kind === 'variant') return suggestVariants(target)
  const helpFor = (node: typeof element): PropHelp[] =>
    isComponentName(tagOf(node)) ? propsOf(node, file, programOf(context)) : attributesOf(node)
  if (kind === 'attribute') {
    const given = new Set(element.openingElement.attributes.map(keyOf))
    const left = helpFor(element).filter((each) => !given.has(each.name))
    return left.map(({ name, about, detail }) => ({ label: name, kind: CompletionItemKind.Property, about, detail }))
  }
  const owner = name === 'slot' ? ancestors.findLast((node) => isComponentName(tagOf(node))) : undefined
  const values = owner
    ? helpFor(owner).map((prop) => prop.name)
    : helpFor(element).find((each) => each.name === name)?.values
  const isQuoted = `"'`.includes(file.code.outline.source[target.range.start - 1])
  return (values ?? []).map((label) => ({
    label,
    kind: CompletionItemKind.Value,
    text: isQuoted || /^[\w#./-][^\s\]]*$/.test(label) ? label : `"${label.replace(/["\\]/g, '\\$&')}"`,
  }))
}
