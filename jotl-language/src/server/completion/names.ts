// The names that may follow each sigil.
import { CompletionItemKind } from '@volar/language-server'
import { isComponentName, notesOf } from 'babel-plugin-jotl/internal'
import ts from 'typescript'
import { holds, isInCode, type Outline } from '../../virtual/outline'
import { OWN, withoutOwnNames } from '../../virtual/writer'
import { nodeAt, type JotFile } from '../documents'
import { elementsAt } from '../target'
import type { Suggestion } from './items'

export interface Sigil {
  character: string
  /** Its offset. */
  start: number
}

/** The sigil of the name that is being typed at an offset. */
export function sigilBefore(outline: Outline, offset: number): Sigil | undefined {
  const before = outline.source.slice(Math.max(0, offset - 200), offset)
  const [text, character] = /(?<![\p{ID_Continue}&\\])([&@$])(?!\d)\p{ID_Continue}*$/u.exec(before) ?? []
  if (!text || isInCode(outline, offset) || outline.comments.some((comment) => holds(comment, offset))) return undefined
  const element = elementsAt(outline, offset).at(-1)
  return element && notesOf(element).form === 'fence' ? undefined : { character, start: offset - text.length }
}

interface Name {
  name: string
  isFunction: boolean
  /** Whether `&` can give a value of it. */
  isValue: boolean
  detail: string
}

/** What the file declares or imports that is in scope at an offset, nearest first. */
export function namesAt({ code, path }: JotFile, offset: number, program: ts.Program): Name[] {
  const file = program.getSourceFile(path)
  const scope = code.landmarks.scopes.filter((each) => holds(each, offset)).sort((a, b) => b.start - a.start)[0]
  if (!file || !scope) return []
  const checker = program.getTypeChecker()
  const place = nodeAt(file, scope.at)
  const hidden = new Set(code.analysis.names?.helpers.map(({ name }) => name))
  if (code.outline.components.length === 0) hidden.add('Default')
  return checker.getSymbolsInScope(place, ts.SymbolFlags.Value | ts.SymbolFlags.Alias).flatMap((symbol) => {
    const declaration = symbol.declarations?.find((each) => each.getSourceFile() === file)
    const name = declaration && ts.getNameOfDeclaration(declaration)?.getText()
    if (!name || name.includes(OWN) || hidden.has(name)) return []
    const target =
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : checker.getExportSymbolOfSymbol(symbol)
    if (!(target.flags & ts.SymbolFlags.Value) && !checker.isUnknownSymbol(target)) return []
    const type = checker.getTypeOfSymbol(target)
    const [signature] = type.getNonNullableType().getCallSignatures()
    const isState = !!checker.getPropertyOfType(type, OWN)
    const isAccessor =
      signature?.parameters.length === 0 &&
      !(target.flags & ts.SymbolFlags.Function) &&
      !(signature.getReturnType().flags & ts.TypeFlags.Void)
    return {
      name,
      isFunction: (!!signature && !isState) || !!(type.flags & ts.TypeFlags.Any),
      isValue: !signature || isState || isAccessor,
      detail: withoutOwnNames(checker.typeToString(type)),
    }
  })
}

/** In text a function is called in braces, since `@name` alone would be shown as typed. */
export function suggestNames(sigil: string, names: Name[], inText: boolean): Suggestion[] {
  const fits = ({ name, isFunction, isValue }: Name): boolean => {
    if (sigil === '$' || name[0] === '$') return sigil === name[0]
    return sigil === '&' ? isValue : isFunction && !(isComponentName(name) && name[0] !== '_')
  }
  return names.filter(fits).map(({ name, detail }) => ({
    label: name,
    kind: sigil === '@' ? CompletionItemKind.Function : CompletionItemKind.Variable,
    detail,
    ...(inText && { text: `{@${name}()}`, filterText: `@${name}` }),
  }))
}
