// Quick fixes: the one that a diagnostic carries, and others that its message names.
import type * as t from '@babel/types'
import { notesOf, type Diagnostic, type Fix } from 'babel-plugin-jotl/internal'
import type { Outline } from '../virtual/outline'
import { elementsAt } from './target'

interface Fault {
  start: number
  end: number
  /** What it points at. */
  text: string
  message: string
  source: string
  /** The innermost element or directive that holds it. */
  element?: t.JSXElement
}

const at = (offset: number, text: string): Fix => ({ start: offset, end: offset, text })
const replace = ({ start, end }: Fault, text: string): Fix => ({ start, end, text })
const escape = ({ start }: Fault): Fix => at(start, '\\')

function remove(fault: Fault): Fix {
  const before = /[ \t]*$/.exec(fault.source.slice(Math.max(0, fault.start - 200), fault.start))![0]
  return { ...replace(fault, ''), start: fault.start - before.length }
}

function lineEnd({ source, start }: Fault): number {
  const line = /^.*/.exec(source.slice(start))![0]
  return start + line.replace(/[\s<]+$/, '').length
}

/** On a new line after the content, indented as the opener is. */
function closer({ source, start }: Fault, contentEnd: number, text: string): Fix {
  const indent = /^[ \t]*/.exec(source.slice(source.lastIndexOf('\n', start) + 1))![0]
  return at(source.slice(0, contentEnd).trimEnd().length, `${source.includes('\r\n') ? '\r\n' : '\n'}${indent}${text}`)
}

function addAttribute({ element, source }: Fault, text: string): Fix[] {
  const end = element?.openingElement.end
  return end ? [source[end - 1] === ']' ? at(end - 1, ` ${text}`) : at(end, ` [${text}]`)] : []
}

const FIXES: Record<string, (fault: Fault, outline: Outline) => Fix[]> = {
  'comment-in-text': (fault) => [escape(fault)],
  'duplicate-attribute': (fault) => [remove(fault)],
  'image-without-alt': (fault) => addAttribute(fault, 'alt=""'),
  'invalid-layout-value': (fault) => {
    const near = /Did you mean `(.+?)`/.exec(fault.message)?.[1]
    return near ? [replace(fault, fault.text.replace(/[^=]*$/, near))] : []
  },
  'stray-closer': (fault) => [remove(fault), escape(fault)],
  'unclosed-attributes': (fault) => {
    const length = /^[^\r\n]*?(?=:?\s*$|: )/m.exec(fault.source.slice(fault.start, lineEnd(fault)))![0].length
    return [at(fault.start + length, ']')]
  },
  'unclosed-block': (fault) => (fault.element ? [closer(fault, fault.element.end!, '<')] : []),
  'unclosed-directive': (fault, { components }) => {
    const component = components.find(({ start }) => start === fault.start)
    const content = component ?? (fault.element && notesOf(fault.element).content)
    return content ? [closer(fault, content.end, component ? '<< component' : '<< document')] : []
  },
  'unclosed-flow': (fault, outline) => {
    const flow = elementsAt(outline, fault.start).find(({ start }) => start === fault.start)
    return flow ? [closer(fault, flow.end!, '~<')] : []
  },
  'unclosed-inline': (fault) => [at(lineEnd(fault), ' </')],
  'undeclared-in-braces': ({ source, start }) => [at(source.lastIndexOf('{', start), '\\')],
  'undeclared-name': (fault) => (fault.message.includes('For plain text') ? [replace(fault, `\\${fault.text}`)] : []),
  'function-in-text': (fault) => [escape(fault)],
  'value-needs-braces': (fault) => [replace(fault, `{${fault.text}}`), replace(fault, `"${fault.text}"`)],
}

/** The best comes first. */
export function fixesFor({ code, loc, message, fix }: Diagnostic, outline: Outline): (Fix & { title: string })[] {
  const { source } = outline
  const [start, end] = [loc.start.index, loc.end.index]
  const element = elementsAt(outline, start).findLast((node) => start < node.end!)
  const named = Object.hasOwn(FIXES, code)
    ? FIXES[code]({ start, end, text: source.slice(start, end), message, source, element }, outline)
    : []
  const titled = [...(fix ? [fix] : []), ...named].map((each) => ({ ...each, title: titleOf(each, source) }))
  return [...new Map(titled.map((each) => [each.title, each])).values()]
}

function titleOf({ start, end, text }: Fix, source: string): string {
  if (text.startsWith('\\')) return 'Keep it as text'
  if (text.trim() === '') return text ? 'Change to a plain space' : `Remove \`${source.slice(start, end).trim()}\``
  return `${start === end ? 'Add' : 'Change to'} \`${text.trim()}\``
}
