// The names after `as`. They become real parameters, so that Babel's scopes see them.
import type * as t from '@babel/types'
import { at, identifier, number } from '../nodes'
import { isNameStart, nameEnd } from './characters'
import { readBracketedExpression } from './embedded'
import { readDefault } from './pattern-defaults'
import type { Scanner } from './scanner'
import { readQuoted } from './values'

type Target = t.Identifier | t.ObjectPattern | t.ArrayPattern

/** Reads `$a, $b`, where each may also be a pattern: `{ $id, name: $label }` or `[$key, $value]`. */
export function readParameters(scanner: Scanner): Target[] {
  const parameters: Target[] = []
  do {
    const parameter = readTarget(scanner, 0)
    if (!parameter) break
    parameters.push(parameter)
    scanner.skipBlanks()
  } while (scanner.eat(','))
  const seen = new Set<string>()
  for (const name of parameters.flatMap(namesIn)) {
    if (seen.has(name.name)) scanner.reporter.report('duplicate-declaration', name, name.name)
    seen.add(name.name)
  }
  return parameters
}

function namesIn(node: t.Node | null): t.Identifier[] {
  switch (node?.type) {
    case 'Identifier':
      return [node]
    case 'ObjectPattern':
      return node.properties.flatMap(namesIn)
    case 'ArrayPattern':
      return node.elements.flatMap(namesIn)
    case 'ObjectProperty':
      return namesIn(node.value)
    case 'AssignmentPattern':
      return namesIn(node.left)
    case 'RestElement':
      return namesIn(node.argument)
    default:
      return []
  }
}

function readTarget(scanner: Scanner, depth: number): Target | undefined {
  const start = (scanner.position = scanner.reportPastedSpace(scanner.afterSpace()))
  scanner.checkDepth(depth, scanner.since(start))
  if (scanner.eat('{')) {
    const properties = readList(
      scanner,
      '}',
      () => readProperty(scanner, depth + 1),
      () => readName(scanner),
    )
    return { type: 'ObjectPattern', properties, ...scanner.since(start) }
  }
  if (scanner.eat('[')) {
    const readInner = (): Target | undefined => readTarget(scanner, depth + 1)
    const readElement = () => (scanner.character === ',' ? null : withDefault(scanner, readInner()))
    const elements = readList(scanner, ']', readElement, readInner)
    return { type: 'ArrayPattern', elements, ...scanner.since(start) }
  }
  return readName(scanner)
}

function readList<Item>(
  scanner: Scanner,
  closer: string,
  readItem: () => Item | undefined,
  readRest: () => Target | undefined,
): (Item | t.RestElement)[] {
  const items: (Item | t.RestElement)[] = []
  do {
    scanner.skipSpace()
    if (scanner.character === closer) break
    const start = scanner.position
    if (scanner.eat('...')) {
      const argument = readRest()
      if (argument) items.push({ type: 'RestElement', argument, ...scanner.since(start) })
      break
    }
    const item = readItem()
    if (item !== undefined) items.push(item)
    scanner.skipSpace()
  } while (scanner.eat(','))
  scanner.skipSpace()
  if (!scanner.eat(closer)) scanner.expected(`\`,\` or \`${closer}\``)
  return items
}

function readProperty(scanner: Scanner, depth: number): t.ObjectProperty | undefined {
  const { source, position: start } = scanner
  const computed = scanner.character === '['
  const written = readKey(scanner)
  scanner.skipBlanks()
  if (written && !scanner.eat(':')) {
    scanner.expected('`:` and a name, as in `{ [&field]: $value }`')
    return undefined
  }
  const target = written ? readTarget(scanner, depth) : readName(scanner)
  if (!target) return undefined
  const range = { start: start + Number(source[start] === '$'), end: scanner.position }
  const key = written ?? at(range, identifier(source.slice(range.start, range.end)))
  const value = withDefault(scanner, target)!
  return { type: 'ObjectProperty', key, value, computed, shorthand: false, ...scanner.since(start) }
}

/** Reads a key that is written out: a name before a colon, a number, a string, or an expression in brackets. */
function readKey(scanner: Scanner): t.Expression | undefined {
  const { source, position: start, character } = scanner
  if (character === '[') return readBracketedExpression(scanner)
  if (character === '"' || character === "'") return readQuoted(scanner)
  const end = nameEnd(source, start, '$')
  if (end === start || source[scanner.afterBlanks(end)] !== ':') return undefined
  const text = scanner.take(end)
  return at(scanner.since(start), /^\d+$/.test(text) ? number(Number(text)) : identifier(text))
}

/** Reads `= value` if it follows. */
function withDefault(scanner: Scanner, left: Target | undefined): Target | t.AssignmentPattern | undefined {
  if (!left || scanner.source[scanner.afterBlanks()] !== '=') return left
  scanner.position = scanner.afterSpace(scanner.afterBlanks() + 1)
  const right = readDefault(scanner)
  return { type: 'AssignmentPattern', left, right, ...scanner.since(left.start!) }
}

function readName(scanner: Scanner): t.Identifier | undefined {
  const { source, position: start, character } = scanner
  const from = '$&@'.includes(character) ? start + 1 : start
  if (!isNameStart(source, from)) {
    scanner.expected('a name such as `$item`')
    return undefined
  }
  scanner.position = nameEnd(source, from)
  const name = at(scanner.since(start), identifier(`$${source.slice(from, scanner.position)}`))
  if (character !== '$') {
    scanner.reporter.report('parameter-without-sigil', name, name.name).fix = { start, end: from, text: '$' }
  }
  return name
}
