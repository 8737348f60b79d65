import type * as t from '@babel/types'
import type { Notes, Span } from '../notes'
import { isNamePart, isNameStart, isUnspaced } from './characters'
import { MOST_NESTING, type Scanner } from './scanner'

/** Whether a sigil and a name stand here. */
export function seesReference(scanner: Scanner): boolean {
  const { character, source, position } = scanner
  return (character === '&' || character === '$' || character === '@') && isNameStart(source, position + 1)
}

/**
 * Reads `&name`, `@name` or `$name` with its `.name`, `?.name` and `()` steps.
 * `closer` is the marker of the emphasis around it: in `_&name_` the last `_` is not part of the name.
 */
export function readReference(scanner: Scanner, inText: boolean, closer?: string): t.Expression {
  const sigil = scanner.character as NonNullable<Notes['sigil']>
  if (sigil !== '$') scanner.position++
  const start = scanner.position
  const root = readName(scanner, closer)
  root.extra = inText ? { sigil, inText } : { sigil }
  let path: t.Expression = root
  let inChain = false
  for (let steps = 0; steps < MOST_NESTING; steps++) {
    const optional = scanner.sees('?.')
    const nameStart = scanner.position + (optional ? 2 : 1)
    if ((optional || scanner.character === '.') && isNameStart(scanner.source, nameStart)) {
      scanner.position = nameStart
      const step: { object: t.Expression; property: t.Identifier; computed: false } & Span = {
        object: path,
        property: readName(scanner, closer),
        computed: false,
        start,
        end: scanner.position,
      }
      inChain ||= optional
      path = inChain ? { type: 'OptionalMemberExpression', optional, ...step } : { type: 'MemberExpression', ...step }
    } else if (scanner.eat('()')) {
      const step: { callee: t.Expression; arguments: [] } & Span = {
        callee: path,
        arguments: [],
        start,
        end: scanner.position,
      }
      path = inChain
        ? { type: 'OptionalCallExpression', optional: false, ...step }
        : { type: 'CallExpression', ...step }
    } else break
  }
  return path
}

function readName(scanner: Scanner, closer?: string): t.Identifier {
  const { source, position: start } = scanner
  // In a script without spaces, a Latin name ends where the sentence goes on.
  const latin = source.charCodeAt(source[start] === '$' ? start + 1 : start) < 128
  let end = start + 1
  while (isNamePart(source, end) && !(latin && isUnspaced(source, end))) end++
  if (closer === '_' && end > start + 1 && source[end - 1] === '_') end--
  return { type: 'Identifier', name: scanner.take(end), start, end }
}
