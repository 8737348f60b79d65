import type * as t from '@babel/types'
import { at, attribute, container, element, string } from '../nodes'
import { note } from '../notes'
import { closerAt } from './sigils'
import type { Scanner } from './scanner'

/** Reads a code fence as `<jotl:fence language="js">{"text"}</jotl:fence>`. */
export function readFence(scanner: Scanner): t.JSXElement {
  const { source, position: start } = scanner
  const ticks = scanner.take(afterTicks(source, start))
  const info = scanner.since(start)
  const [language, ...rest] = scanner.take(scanner.lineEnd()).trim().split(/\s+/)
  if (rest.length > 0) {
    const extra = scanner.afterBlanks(scanner.afterBlanks(info.end) + language.length)
    scanner.reporter.report('fence-extra-words', scanner.since(extra), rest.join(' '))
  }

  const lines: string[] = []
  let indent = scanner.indentAt(start)
  const content = { start: scanner.position, end: source.length }
  for (;;) {
    if (!scanner.eat('\r\n') && !scanner.eat('\n') && !scanner.eat('\r')) {
      scanner.reporter.report('unclosed-fence', info, ticks)
      break
    }
    const first = scanner.afterBlanks()
    const end = afterTicks(source, first)
    if (end - first >= ticks.length && endsFence(scanner, scanner.afterBlanks(end))) {
      // A fence that opens after a colon has no indentation of its own, so its closer's counts.
      if (indent < 0) indent = first - scanner.position
      content.end = scanner.position
      scanner.position = end
      break
    }
    lines.push(scanner.take(scanner.lineEnd()))
  }

  const indentation = new RegExp(`^[ \\t]{0,${Math.max(indent, 0)}}`)
  const text = at(content, string(lines.map((line) => `${line.replace(indentation, '')}\n`).join('')))
  const node = element('jotl:fence', language ? [attribute('language', language)] : [], [container(text)])
  return note(at(scanner.since(start), node), { form: 'fence', content })
}

function afterTicks(source: string, index: number): number {
  while (source[index] === '`') index++
  return index
}

function endsFence(scanner: Scanner, index: number): boolean {
  if (scanner.endsLine(index) || scanner.source.startsWith('<<', index)) return true
  return scanner.source[index] === '<' && closerAt(scanner, index) !== undefined
}
