// What follows `>> import` and `>> export`.
import type * as t from '@babel/types'
import { at, clone, findAttribute, identifier, keyOf, string, stringOf, valueOf } from '../nodes'
import { note } from '../notes'
import { readAttributes } from './attributes'
import { isNameStart, nameEnd } from './characters'
import { skipTrivia } from './comments'
import type { Scanner } from './scanner'

type Specifier = t.ImportDeclaration['specifiers'][number]

export function readImport(scanner: Scanner, start: number): t.ImportDeclaration | undefined {
  const attributes = readAttributes(scanner)
  const from = findAttribute(attributes, 'from')
  const path = attributes.every((attribute) => keyOf(attribute) === 'from') ? stringOf(from) : undefined
  if (!path) scanner.reporter.report('malformed-import', scanner.since(start))

  const specifiers: Specifier[] = []
  let importKind: 'type' | 'value' = 'value'
  if (scanner.source[scanner.afterBlanks()] === ':') {
    scanner.position = scanner.afterSpace(scanner.afterBlanks() + 1)
    if (eatModifier(scanner)) importKind = 'type'
    do readClause(scanner, specifiers)
    while (eatAfterBlanks(scanner, ','))
  }
  if (!from || !path) return undefined
  const source = at(valueOf(from), string(path))
  return note(
    { type: 'ImportDeclaration', specifiers, source, importKind, ...scanner.since(start) },
    { directive: 'import' },
  )
}

function readClause(scanner: Scanner, specifiers: Specifier[]): void {
  scanner.skipSpace()
  const start = scanner.position
  if (scanner.character === '{') {
    for (const { first, second, kind, ...range } of readNames(scanner)) {
      specifiers.push({ type: 'ImportSpecifier', imported: first, local: second, importKind: kind, ...range })
    }
    return
  }
  const all = scanner.eat('*')
  if (all && !eatAs(scanner)) scanner.expected('`as` and a name')
  const local = readIdentifier(scanner)
  if (local)
    specifiers.push({
      type: all ? 'ImportNamespaceSpecifier' : 'ImportDefaultSpecifier',
      local,
      ...scanner.since(start),
    })
}

export function readExport(scanner: Scanner, start: number): t.ExportNamedDeclaration | undefined {
  eatAfterBlanks(scanner, ':')
  scanner.skipSpace()
  if (scanner.character !== '{') {
    scanner.expected('names in braces, as in `>> export: { total }`')
    scanner.abandonLine()
    return undefined
  }
  const specifiers = readNames(scanner).map(({ first, second, kind, ...range }): t.ExportSpecifier => {
    return { type: 'ExportSpecifier', local: first, exported: second, exportKind: kind, ...range }
  })
  return note({ type: 'ExportNamedDeclaration', specifiers, ...scanner.since(start) }, { directive: 'export' })
}

interface Renaming {
  first: t.Identifier
  second: t.Identifier
  kind: 'type' | 'value'
  start: number
  end: number
}

/** Reads `{ a, b as c, type D }`. */
function readNames(scanner: Scanner): Renaming[] {
  const names: Renaming[] = []
  scanner.position++
  do {
    skipTrivia(scanner)
    if (scanner.character === '}') break
    const start = scanner.position
    const kind = eatModifier(scanner) ? 'type' : 'value'
    const first = readIdentifier(scanner)
    const second = first && (eatAs(scanner) ? readIdentifier(scanner) : clone(first))
    if (!first || !second) return names
    names.push({ first, second, kind, ...scanner.since(start) })
    skipTrivia(scanner)
  } while (scanner.eat(','))
  if (!scanner.eat('}')) {
    scanner.expected('`,` or `}`')
    scanner.abandonLine()
  }
  return names
}

function eatAs(scanner: Scanner): boolean {
  const start = scanner.reportPastedSpace(scanner.position)
  if (!scanner.source.startsWith('as', start) || scanner.afterGap(start + 2) === start + 2) return false
  scanner.position = start + 2
  return true
}

/** Reads `type`, unless that is the name itself. */
function eatModifier(scanner: Scanner): boolean {
  const { source } = scanner
  const next = scanner.afterBlanks(scanner.position + 4)
  const modifies = source[next] === '{' || (isNameStart(source, next) && !source.startsWith('as ', next))
  if (!scanner.sees('type') || next === scanner.position + 4 || !modifies) return false
  scanner.position = next
  return true
}

export function eatAfterBlanks(scanner: Scanner, text: string): boolean {
  const start = scanner.afterBlanks()
  if (!scanner.source.startsWith(text, start)) return false
  scanner.position = start + text.length
  return true
}

export function readIdentifier(scanner: Scanner): t.Identifier | undefined {
  scanner.position = scanner.reportPastedSpace(scanner.position)
  const { source, position: start } = scanner
  if (source[start] === '$' || isNameStart(source, start)) {
    const name = scanner.take(nameEnd(source, start, '$'))
    return at(scanner.since(start), identifier(name))
  }
  scanner.expected('a name')
  scanner.abandonLine()
  return undefined
}
