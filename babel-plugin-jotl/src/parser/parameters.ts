// The names after `as`. They become real parameters, so that Babel's scopes see them.
import type * as t from '@babel/types'
import { at, identifier } from '../nodes'
import { isNameStart, nameEnd } from './characters'
import type { Scanner } from './scanner'
import { readValue } from './values'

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
    const properties = readList(scanner, '}', () => readProperty(scanner, depth + 1))
    return { type: 'ObjectPattern', properties, ...scanner.since(start) }
  }
  if (scanner.eat('[')) {
    const elements = readList(scanner, ']', () => withDefault(scanner, readTarget(scanner, depth + 1)))
    return { type: 'ArrayPattern', elements, ...scanner.since(start) }
  }
  return readName(scanner)
}

function readList<Item>(scanner: Scanner, closer: string, readItem: () => Item | undefined): (Item | t.RestElement)[] {
  const items: (Item | t.RestElement)[] = []
  do {
    scanner.skipSpace()
    if (scanner.character === closer) break
    const start = scanner.position
    if (scanner.eat('...')) {
      const argument = readName(scanner)
      if (argument) items.push({ type: 'RestElement', argument, ...scanner.since(start) })
      break
    }
    const item = readItem()
    if (item) items.push(item)
    scanner.skipSpace()
  } while (scanner.eat(','))
  scanner.skipSpace()
  if (!scanner.eat(closer)) scanner.expected(`\`,\` or \`${closer}\``)
  return items
}

function readProperty(scanner: Scanner, depth: number): t.ObjectProperty | undefined {
  const { source, position: start } = scanner
  const end = nameEnd(source, start)
  const renamed = end > start && source[scanner.afterBlanks(end)] === ':'
  if (renamed) scanner.position = scanner.afterBlanks(end) + 1
  const target = renamed ? readTarget(scanner, depth) : readName(scanner)
  if (!target) return undefined
  const range = renamed ? { start, end } : { start: start + Number(source[start] === '$'), end: scanner.position }
  const key = at(range, identifier(source.slice(range.start, range.end)))
  const value = withDefault(scanner, target)!
  return { type: 'ObjectProperty', key, value, computed: false, shorthand: false, ...scanner.since(start) }
}

/** Reads `= value` if it follows. The value is quoted, in braces, a reference, or a literal such as `0`. */
function withDefault(scanner: Scanner, left: Target | undefined): Target | t.AssignmentPattern | undefined {
  if (!left || scanner.source[scanner.afterBlanks()] !== '=') return left
  const start = (scanner.position = scanner.afterBlanks(scanner.afterBlanks() + 1))
  while (/[\w.-]/.test(scanner.source[scanner.position] ?? '')) scanner.position++
  const right =
    scanner.position > start ? scanner.dialect.expression(scanner, scanner.since(start)) : readValue(scanner)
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
