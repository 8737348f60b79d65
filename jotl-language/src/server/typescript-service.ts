// Volar's TypeScript service, kept from showing or editing what only the checked code has.
import type { CodeAction, CompletionItem, Position, TextEdit } from '@volar/language-server'
import type { LanguageServiceContext, LanguageServicePlugin } from '@volar/language-service'
import ts from 'typescript'
import { create } from 'volar-service-typescript/lib/plugins/semantic.js'
import { helperTypes } from '../project/locations'
import { isInCode } from '../virtual/outline'
import { OWN, withoutOwnNames, type Features } from '../virtual/writer'
import { importDirective } from './completion/items'
import { sigilBefore } from './completion/names'
import { jotFileOf, type TextDocument } from './documents'
import { renameAcrossFiles, wordAt } from './rename'

const START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } }

/** TypeScript writes a new import as a statement, and a .jot file takes it as a directive. */
function asDirective(edit: TextEdit): TextEdit {
  const [, clause, from] = /^\s*import (.+) from ["'](.+)["'];?\s*$/.exec(edit.newText) ?? []
  return clause ? { range: START, newText: importDirective(from, clause) } : edit
}

const cleaned = <Value>(value: Value): Value => value && JSON.parse(withoutOwnNames(JSON.stringify(value)))

export function typescriptService(): LanguageServicePlugin {
  const plugin = create(ts, { disableAutoImportCache: true })
  const { completionProvider, signatureHelpProvider } = plugin.capabilities
  return {
    name: plugin.name,
    capabilities: {
      codeActionProvider: { codeActionKinds: ['quickfix'] },
      completionProvider,
      definitionProvider: true,
      documentHighlightProvider: true,
      fileRenameEditsProvider: true,
      hoverProvider: true,
      implementationProvider: true,
      referencesProvider: true,
      renameProvider: { prepareProvider: true },
      signatureHelpProvider,
      typeDefinitionProvider: true,
    },
    create: (context) => adapt(plugin.create(context), context),
  }
}

type Service = ReturnType<LanguageServicePlugin['create']>

function adapt(base: Service, context: LanguageServiceContext): Service {
  const helpers = helperTypes()
  renameAcrossFiles(base.provide['typescript/languageService']())
  const placesOf = (document: TextDocument, position: Position) =>
    jotFileOf(document, context)?.toSource(document.offsetAt(position)) ?? []
  const isPassive = (document: TextDocument, position: Position): boolean =>
    placesOf(document, position).some(([, { data }]) => (data as Features).passive)

  /** Nothing for a name that is the language's own, such as `props`. */
  function nameToRename(document: TextDocument, position: Position): { isRow: boolean } | undefined {
    const file = jotFileOf(document, context)
    if (!file) return { isRow: false }
    const name = wordAt(document.getText(), document.offsetAt(position))
    const isOwn = name === 'props' || file.code.analysis.names?.helpers.some((helper) => helper.name === name)
    if (isOwn || isPassive(document, position)) return undefined
    const inMarkup = placesOf(document, position).some(([offset]) => !isInCode(file.code.outline, offset))
    return { isRow: inMarkup && name[0] === '$' }
  }

  return {
    ...base,
    provideDiagnostics: undefined,
    provideWorkspaceSymbols: undefined,
    resolveCodeAction: undefined,

    async provideCompletionItems(document, position, ...rest) {
      const outline = jotFileOf(document, context)?.code.outline
      if (outline && placesOf(document, position).some(([offset]) => sigilBefore(outline, offset))) return undefined
      const list = isPassive(document, position)
        ? undefined
        : await base.provideCompletionItems!(document, position, ...rest)
      const items = list?.items.filter(
        ({ label, data }) => !label.includes(OWN) && data?.originalItem?.data?.fileName !== helpers,
      )
      for (const item of items ?? []) reachCursor(item, position)
      return items && { ...list!, items }
    },

    async resolveCompletionItem(item, token) {
      const { detail, additionalTextEdits, ...resolved } = await base.resolveCompletionItem!(item, token)
      const inJot = item.data?.uri && jotFileOf(item.data, context)
      return {
        ...resolved,
        detail: cleaned(detail),
        additionalTextEdits: inJot ? additionalTextEdits?.map(asDirective) : additionalTextEdits,
      }
    },

    provideHover: async (...args) => cleaned(await base.provideHover!(...args)),

    async provideSignatureHelp(...args) {
      const help = await base.provideSignatureHelp!(...args)
      // Outside the user's own calls, it would describe those that stand for markup.
      return help && isInWrittenCall(args[0], args[1], base, context) ? cleaned(help) : undefined
    },

    provideRenameRange: (document, position, token) =>
      nameToRename(document, position) ? base.provideRenameRange!(document, position, token) : undefined,

    provideRenameEdits(document, position, newName, token) {
      const old = nameToRename(document, position)
      if (!old) return undefined
      const name = newName.replace(/^[&@]/, '')
      return base.provideRenameEdits!(document, position, old.isRow && name[0] !== '$' ? `$${name}` : name, token)
    },

    async provideCodeActions(document, range, { only }, token) {
      if (only && !only.includes('quickfix')) return undefined
      const all = (await base.provideDiagnostics!(document, token)) ?? []
      // In the source, since added brackets may lie between the cursor and a name that it touches.
      const offsetOf = (position: Position): number =>
        jotFileOf(document, context) ? placesOf(document, position)[0]?.[0] : document.offsetAt(position)
      const [from, to] = [offsetOf(range.start), offsetOf(range.end)]
      const diagnostics = all.filter((each) => offsetOf(each.range.start) <= to && from <= offsetOf(each.range.end))
      if (diagnostics.length === 0) return undefined
      const actions = await base.provideCodeActions!(document, range, { diagnostics, only: ['quickfix'] }, token)
      return actions?.filter(isSafe).map((action) => withDirectives(action, context))
    },
  }
}

/** For `list.S`, TypeScript offers `[Symbol]` in place of the dot alone, but the protocol wants the cursor in the range. */
function reachCursor({ textEdit }: CompletionItem, cursor: Position): void {
  const ranges = textEdit && 'insert' in textEdit ? [textEdit.insert, textEdit.replace] : []
  for (const range of ranges) if (range.end.character < cursor.character) range.end = cursor
}

/** A comment such as `@ts-ignore` means nothing in markup, and a declared function would land outside the script. */
const isSafe = ({ edit, title }: CodeAction): boolean =>
  !!edit && !/__jotl|@ts-|Function not implemented/.test(title + JSON.stringify(edit))

function withDirectives({ title, kind, isPreferred, edit }: CodeAction, context: LanguageServiceContext): CodeAction {
  for (const change of edit!.documentChanges ?? []) {
    if ('edits' in change && jotFileOf(change.textDocument, context))
      change.edits = (change.edits as TextEdit[]).map(asDirective)
  }
  for (const [uri, edits] of Object.entries(edit!.changes ?? {})) {
    if (jotFileOf({ uri }, context)) edit!.changes![uri] = edits.map(asDirective)
  }
  return { title, kind, isPreferred, edit }
}

function isInWrittenCall(document: TextDocument, position: Position, base: Service, context: LanguageServiceContext) {
  const file = jotFileOf(document, context)
  if (!file) return true
  const service: ts.LanguageService = base.provide['typescript/languageService']()
  const span = service.getSignatureHelpItems(file.path, document.offsetAt(position), undefined)?.applicableSpan
  const before = document.getText().lastIndexOf('(', span?.start)
  return file.toSource(before).some(([offset]) => file.code.outline.source[offset] === '(')
}
