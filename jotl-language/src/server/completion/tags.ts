import path from 'node:path'
import { CompletionItemKind } from '@volar/language-server'
import type { LanguageServiceContext } from '@volar/language-service'
import { FLOW_COMPONENTS, HTML_TAGS, MATH_TAGS, SVG_TAGS, tagOf, VOCABULARY } from 'babel-plugin-jotl/internal'
import { jotFilesIn, programOf, type JotFile } from '../documents'
import { aboutTag } from '../knowledge'
import type { Target } from '../target'
import { importDirective, type Suggestion } from './items'
import { namesAt } from './names'

const WRITTEN_BY_JOTL = ['html', 'head', 'body']

export function suggestTags(
  { ancestors, range }: Target,
  file: JotFile,
  context: LanguageServiceContext,
): Suggestion[] {
  const root = ancestors.map(tagOf).findLast((tag) => tag === 'svg' || tag === 'math' || tag === 'foreignObject')
  const foreign = root === 'svg' ? SVG_TAGS : root === 'math' ? MATH_TAGS : undefined
  const plain = foreign ?? [...HTML_TAGS].filter((tag) => !VOCABULARY.has(tag) && !WRITTEN_BY_JOTL.includes(tag))
  const names = namesAt(file, range.start, programOf(context)).filter(({ name }) => /^\p{Lu}/u.test(name))
  const { Class, Keyword, Property } = CompletionItemKind
  const taken = new Set(names.map(({ name }) => name))
  return [
    ...(foreign ? [] : [...VOCABULARY]).map(([label, { html, about }]) => ({
      label,
      kind: Keyword,
      detail: html && `<${html}>`,
      about,
    })),
    ...names.map(({ name, detail }) => ({ label: name, kind: Class, detail })),
    ...[...FLOW_COMPONENTS].filter((name) => !taken.has(name)).map((label) => ({ label, kind: Class })),
    ...[...plain].map((label) => ({ label, kind: Property, about: foreign ? undefined : aboutTag(label) })),
    ...componentsElsewhere(file, context).filter(({ label }) => !taken.has(label)),
  ]
}

/** The components of the project's other files, each with its import. */
function componentsElsewhere({ path: own, code }: JotFile, context: LanguageServiceContext): Suggestion[] {
  if (code.landmarks.imports === undefined) return []
  const others = jotFilesIn(context).filter((other) => other.path !== own)
  return others.flatMap((other) => {
    const from = path.posix.relative(path.posix.dirname(own), other.path).replace(/^(?!\.\.\/)/, './')
    return other.code.outline.components.map(({ id }, index) => ({
      label: id!.name,
      kind: CompletionItemKind.Class,
      detail: `Import from ${from}`,
      imports: importDirective(from, index === 0 ? id!.name : `{ ${id!.name} }`),
    }))
  })
}

export function suggestVariants({ element }: Target): Suggestion[] {
  const { variants = {}, html } = VOCABULARY.get(tagOf(element)) ?? {}
  return Object.entries(variants).map(([label, variant]) => ({
    label,
    kind: CompletionItemKind.EnumMember,
    detail: `<${variant.html ?? html}${variant.class ? ` class="${variant.class}"` : ''}>`,
  }))
}
