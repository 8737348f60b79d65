// The editor's help with what is JOTL's own, and neither TypeScript nor CSS.
import type { CompletionItem, MarkupContent } from '@volar/language-server'
import type { LanguageServicePlugin } from '@volar/language-service'
import type { Diagnostic } from 'babel-plugin-jotl/internal'
import { compilerDiagnostics } from '../project/compiler-diagnostics'
import { asUri } from '../project/project'
import { LANGUAGE_ID, type JotCode } from '../virtual'
import { completeAt } from './completion'
import type { Suggestions } from './completion/items'
import { jotFileOf, jotFilesIn, rangeIn, toLspDiagnostic, type JotFile, type TextDocument } from './documents'
import { fixesFor } from './fixes'
import { hoverAt } from './hover'
import { declaredIn, foldsOf, symbolsOf } from './structure'

const markdown = (value: string): MarkupContent => ({ kind: 'markdown', value })

export function markupService(): LanguageServicePlugin {
  // An editor asks for fixes at each move of the cursor.
  const compiled = new WeakMap<JotCode, Diagnostic[]>()
  const diagnosticsOf = ({ code, path }: JotFile): Diagnostic[] =>
    compiled.get(code) ?? compiled.set(code, compilerDiagnostics(code.outline.source, path)).get(code)!

  return {
    name: 'jotl',
    capabilities: {
      codeActionProvider: { codeActionKinds: ['quickfix'] },
      completionProvider: { triggerCharacters: [...' .[="\'&@$'] },
      documentSymbolProvider: true,
      foldingRangeProvider: true,
      hoverProvider: true,
      workspaceSymbolProvider: {},
    },
    create(context) {
      /** Answers only for a .jot file itself, and not for the code that is embedded in it. */
      const inMarkup =
        <Args extends unknown[], Result>(answer: (file: JotFile, document: TextDocument, ...args: Args) => Result) =>
        (document: TextDocument, ...args: Args): Result | undefined => {
          const file = jotFileOf(document, context)
          return file?.part === 'root' ? answer(file, document, ...args) : undefined
        }
      return {
        provideDocumentSymbols: inMarkup(({ code }, document) => symbolsOf(code.outline, document)),
        provideFoldingRanges: inMarkup(({ code }, document) => foldsOf(code.outline, document)),

        provideWorkspaceSymbols: (query) =>
          jotFilesIn(context).flatMap(({ path, code }) => {
            const document = context.documents.get(asUri(path), LANGUAGE_ID, code.snapshot)
            return declaredIn(symbolsOf(code.outline, document))
              .filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()))
              .map(({ name, kind, range }) => ({ name, kind, location: { uri: document.uri, range } }))
          }),

        provideCompletionItems: inMarkup((file, document, position) => {
          const suggestions = completeAt(file, document.offsetAt(position), context)
          return suggestions && { isIncomplete: false, items: toItems(suggestions, file.code, document) }
        }),

        provideHover: inMarkup(({ code }, document, position) => {
          const hover = hoverAt(code, document.offsetAt(position))
          return hover && { contents: markdown(hover.text), range: rangeIn(document, hover.range) }
        }),

        provideCodeActions: inMarkup((file, document, range, { only }) => {
          if (only && !only.includes('quickfix')) return undefined
          const [from, to] = [document.offsetAt(range.start), document.offsetAt(range.end)]
          const here = diagnosticsOf(file).filter(({ loc }) => loc.start.index <= to && from <= loc.end.index)
          const actions = here.flatMap((diagnostic) =>
            fixesFor(diagnostic, file.code.outline).map((fix, index) => ({
              title: fix.title,
              kind: 'quickfix',
              isPreferred: index === 0,
              diagnostics: [toLspDiagnostic(diagnostic, document)],
              edit: { changes: { [document.uri]: [{ range: rangeIn(document, fix), newText: fix.text }] } },
            })),
          )
          // Volar turns the list round as it drops duplicates.
          return actions.reverse()
        }),
      }
    },
  }
}

function toItems({ range, items }: Suggestions, { landmarks }: JotCode, document: TextDocument): CompletionItem[] {
  const replaced = rangeIn(document, range)
  const top = rangeIn(document, { start: landmarks.imports ?? 0, end: landmarks.imports ?? 0 })
  return items.map(({ about, text, imports, ...item }, index) => ({
    ...item,
    documentation: about ? markdown(about) : undefined,
    sortText: String(index).padStart(4, '0'),
    textEdit: { range: replaced, newText: text ?? item.label },
    additionalTextEdits: imports ? [{ range: top, newText: imports }] : undefined,
  }))
}
