// A .jot file as Volar sees it: itself, the TypeScript that stands for it, and its stylesheets.
import type { CodeMapping, IScriptSnapshot, LanguagePlugin, VirtualCode } from '@volar/language-core'
import type {} from '@volar/typescript'
import type { Span } from 'babel-plugin-jotl/internal'
import type ts from 'typescript'
import { analyse, type Analysis } from './analysis'
import { generate } from './generate'
import type { Landmarks } from './generator'
import { bodiesIn, readOutline, type Outline } from './outline'
import { ALL } from './writer'

export const LANGUAGE_ID = 'jotl'

export const isJot = (file: string): boolean => /\.jot$/i.test(file)

export const snapshotOf = (text: string): IScriptSnapshot => ({
  getText: (start, end) => text.slice(start, end),
  getLength: () => text.length,
  getChangeRange: () => undefined,
})

function mappingOf({ start, end }: Span): CodeMapping {
  return { sourceOffsets: [start], generatedOffsets: [0], lengths: [end - start], data: { ...ALL, structure: true } }
}

export class JotCode implements VirtualCode {
  readonly id = 'root'
  readonly languageId = LANGUAGE_ID
  readonly mappings: CodeMapping[]
  readonly embeddedCodes: VirtualCode[]
  readonly script: VirtualCode
  readonly outline: Outline
  readonly analysis: Analysis
  readonly landmarks: Landmarks

  constructor(readonly snapshot: IScriptSnapshot) {
    const source = snapshot.getText(0, snapshot.getLength())
    const outline = (this.outline = readOutline(source))
    this.analysis = analyse(source)
    const { out, scopes, props, imports } = generate(outline, this.analysis)
    this.landmarks = { scopes, props, imports }
    this.script = { id: 'script', languageId: 'typescript', snapshot: snapshotOf(out.text), mappings: out.mappings }
    const styles = [outline.top, ...outline.components].flatMap((section) => bodiesIn(section, 'style'))
    const sheets = styles.map((range, index) => ({
      id: `style${index}`,
      languageId: 'css',
      snapshot: snapshotOf(source.slice(range.start, range.end)),
      mappings: [mappingOf(range)],
    }))
    this.mappings = [mappingOf({ start: 0, end: source.length })]
    this.embeddedCodes = [this.script, ...sheets]
  }
}

// As numbers, since TypeScript's own server brings the only copy of TypeScript that its plugin may use.
const TYPESCRIPT = 3 satisfies ts.ScriptKind.TS
const DEFERRED = 7 satisfies ts.ScriptKind.Deferred

/** A file is named by a path in TypeScript's server, and by a URI in ours. */
export function languagePlugin<Id>(pathOf: (id: Id) => string): LanguagePlugin<Id, JotCode> {
  return {
    getLanguageId: (id) => (isJot(pathOf(id)) ? LANGUAGE_ID : undefined),
    createVirtualCode: (_, languageId, snapshot) => (languageId === LANGUAGE_ID ? new JotCode(snapshot) : undefined),
    typescript: {
      extraFileExtensions: [{ extension: 'jot', isMixedContent: true, scriptKind: DEFERRED }],
      resolveHiddenExtensions: true,
      getServiceScript: (root) => ({ code: (root as JotCode).script, extension: '.ts', scriptKind: TYPESCRIPT }),
    },
  }
}
