// The directives of a file or a component. Those that are not plain JavaScript become `jotl:` elements.
import type * as t from '@babel/types'
import { nearest } from '../diagnostics/nearest'
import { replaceWith } from '../diagnostics/reporter'
import { at, block, container, element, findAttribute, identifier, keyOf, statement, string, stringOf } from '../nodes'
import type { Attribute, Child } from '../nodes'
import { note, type Span } from '../notes'
import { readAttributes } from './attributes'
import { readBody } from './body'
import { nameEnd } from './characters'
import { skipTrivia } from './comments'
import { readBracketed, readCss } from './embedded'
import { eatAfterBlanks, readExport, readIdentifier, readImport } from './module-clauses'
import { Abandoned, type Scanner } from './scanner'
import { sigilAt } from './sigils'
import { parseScript, parseType } from './typescript'

const DIRECTIVES = ['document', 'meta', 'style', 'script', 'import', 'export', 'component', 'props']

/** Where the directives of a file or of a component leave what they read. */
export interface Scope {
  body: t.Statement[]
  directives: t.Directive[]
  /** The file's imports, which every script adds to. */
  imports: t.ImportDeclaration[]
  inComponent: boolean
}

/** Reads directives to the end of the file or, in a component, to what ends it. */
export function readDirectives(scanner: Scanner, scope: Scope): void {
  for (skipTrivia(scanner); !scanner.done; skipTrivia(scanner)) {
    const start = scanner.position
    const sigil = sigilAt(scanner, start, undefined)
    if (sigil === 'directive') {
      if (scope.inComponent && wordAfter(scanner, start).text === 'component') return
      readDirective(scanner, scope)
    } else if (sigil !== 'directive-closer') scope.body.push(readLooseMarkup(scanner))
    else if (scope.inComponent && ['', 'component'].includes(wordAfter(scanner, start).text)) return
    else {
      scanner.position = wordAfter(scanner, start).end
      scanner.reporter.report('stray-closer', scanner.since(start), '<<')
    }
  }
}

/** The word after the `>>` or `<<` at `index`. */
function wordAfter(scanner: Scanner, index: number): Span & { text: string } {
  const start = scanner.reportPastedSpace(index + 2)
  const end = nameEnd(scanner.source, start)
  return end > start ? { text: scanner.source.slice(start, end), start, end } : { text: '', start, end: index + 2 }
}

function readDirective(scanner: Scanner, scope: Scope): void {
  const start = scanner.position
  const word = wordAfter(scanner, start)
  scanner.position = word.end
  const add = (node: t.Statement | undefined): void => void (node && scope.body.push(node))
  switch (word.text) {
    case 'document':
      return add(readDocument(scanner, start))
    case 'component':
      return add(readComponent(scanner, start, scope))
    case 'script':
      return readScript(scanner, start, scope)
    case 'style':
      return add(readStyle(scanner, start, scope))
    case 'props':
      return add(readProps(scanner, start))
    case 'meta': {
      eatAfterBlanks(scanner, ':')
      if (scanner.source[scanner.afterBlanks()] !== '[') scanner.expected('attributes, as in `>> meta [title="Home"]`')
      const attributes = readAttributes(scanner)
      eatCloser(scanner, 'meta', !scope.inComponent)
      return add(directive(scanner, start, 'meta', attributes, []))
    }
    case 'import': {
      const node = readImport(scanner, start)
      if (node) scope.imports.push(node)
      return void eatCloser(scanner, 'import', !scope.inComponent)
    }
    case 'export':
      add(readExport(scanner, start))
      return void eatCloser(scanner, 'export', true)
  }
  if (word.text || !scanner.reportPasted(word.start)) {
    const known = nearest(word.text, DIRECTIVES)
    replaceWith(scanner.reporter.report('unknown-directive', word, word.text, known, DIRECTIVES), word, known)
  }
  // What follows could be markup, code or CSS.
  throw new Abandoned()
}

function directive(
  scanner: Scanner,
  start: number,
  name: string,
  attributes: Attribute[],
  children: Child[],
  content?: Span,
): t.Statement {
  const node = at(scanner.since(start), element(`jotl:${name}`, attributes, children))
  at({ start, end: wordAfter(scanner, start).end }, node.openingElement)
  return statement(note(node, { content }))
}

/** Reads `<< name` if it comes next, or a bare `<<` where that belongs to this directive. */
function eatCloser(scanner: Scanner, name: string, bare: boolean): boolean {
  const { position, comments } = scanner
  const commentCount = comments.length
  skipTrivia(scanner)
  const word = scanner.sees('<<') ? wordAfter(scanner, scanner.position) : undefined
  const closes = word !== undefined && (word.text === name || (bare && !word.text))
  scanner.position = closes ? word.end : position
  if (!closes) comments.length = commentCount
  return closes
}

function expectColon(scanner: Scanner, name: string): void {
  if (eatAfterBlanks(scanner, ':')) return
  const here = scanner.since(scanner.position)
  if (scanner.reportPasted(scanner.afterBlanks())) scanner.position = scanner.afterBlanks() + 1
  else scanner.reporter.report('missing-colon', here, name).fix = { ...here, text: ':' }
}

function readMarkup(scanner: Scanner, opener: Span): Child[] {
  scanner.enter({ kind: 'document', name: 'document', ...opener, holdsItems: false, verbatim: false })
  const children = readBody(scanner)
  scanner.open.pop()
  return children
}

function readDocument(scanner: Scanner, start: number): t.Statement {
  const opener = scanner.since(start)
  expectColon(scanner, 'document')
  const from = scanner.position
  const children = readMarkup(scanner, opener)
  const content = scanner.since(from)
  if (!eatCloser(scanner, 'document', true)) scanner.reporter.report('unclosed-directive', opener, 'document')
  return directive(scanner, start, 'document', [], children, content)
}

/** Markup with no `>> document` around it, which is right only in a file with no directive. */
function readLooseMarkup(scanner: Scanner): t.Statement {
  const start = scanner.position
  const children = readMarkup(scanner, { start, end: start })
  const node = at(scanner.since(start), element('jotl:document', [], children))
  at({ start, end: Math.min(scanner.lineEnd(start), scanner.position) }, node.openingElement)
  return statement(note(node, { loose: true, content: scanner.since(start) }))
}

function readComponent(scanner: Scanner, start: number, { imports }: Scope): t.Statement {
  const id = readIdentifier(scanner) ?? at(scanner.since(start), identifier('Unnamed'))
  const opener = scanner.since(start)
  expectColon(scanner, id.name)
  const from = scanner.position
  const scope: Scope = { body: [], directives: [], imports, inComponent: true }
  readDirectives(scanner, scope)
  const body = at(scanner.since(from), { ...block(scope.body), directives: scope.directives })
  if (!eatCloser(scanner, 'component', true)) scanner.reporter.report('unclosed-directive', opener, 'component')
  const range = scanner.since(start)
  const params = [identifier('props')]
  const declaration = {
    type: 'FunctionDeclaration',
    id,
    params,
    body,
    async: false,
    generator: false,
    ...range,
  } as const
  return note({ type: 'ExportNamedDeclaration', declaration, specifiers: [], ...range }, { directive: 'component' })
}

/** Reads `: { … }`. Without its end there is no telling where JOTL resumes, so scanning stops. */
function readBraces(scanner: Scanner, name: string, read: (scanner: Scanner) => Span | undefined): Span {
  expectColon(scanner, name)
  scanner.skipSpace()
  if (scanner.character !== '{') scanner.expected(`\`{\`, as in \`>> ${name}: { … }\``)
  const content = scanner.character === '{' ? read(scanner) : undefined
  if (!content) throw new Abandoned()
  eatCloser(scanner, name, true)
  return content
}

function readStyle(scanner: Scanner, start: number, scope: Scope): t.Statement {
  const attributes = readAttributes(scanner)
  if (attributes.length > 0 && !':{'.includes(scanner.source[scanner.afterBlanks()] ?? '\n')) {
    eatCloser(scanner, 'style', !scope.inComponent)
    return directive(scanner, start, 'style', attributes, [])
  }
  const content = readBraces(scanner, 'style', readCss)
  const css = at(content, string(scanner.source.slice(content.start, content.end).replace(/\r\n?/g, '\n')))
  return directive(scanner, start, 'style', attributes, [container(css)], content)
}

/** `<jotl:props>{props as { … }}</jotl:props>` */
function readProps(scanner: Scanner, start: number): t.Statement {
  const content = readBraces(scanner, 'props', readBracketed)
  const range = { start: content.start - 1, end: content.end + 1 }
  const typeAnnotation = parseType(scanner, range)
  const cast =
    typeAnnotation && container({ type: 'TSAsExpression', expression: identifier('props'), typeAnnotation, ...range })
  return directive(scanner, start, 'props', [], cast ? [cast] : [], content)
}

/** Leaves an empty `<jotl:script>` that marks the directive, and the statements after it, in the scope they belong to. */
function readScript(scanner: Scanner, start: number, scope: Scope): void {
  const attributes = readAttributes(scanner)
  const type = stringOf(findAttribute(attributes, 'type')) ?? 'typescript'
  const wrong = attributes.find((node) => keyOf(node) !== 'type' || !['typescript', 'javascript'].includes(type))
  if (wrong) scanner.reporter.report('script-attribute', wrong)
  const content = readBraces(scanner, 'script', readBracketed)
  scope.body.push(directive(scanner, start, 'script', attributes, [], content))
  const program = parseScript(scanner, content, type !== 'javascript')
  scanner.incomplete ||= !program
  if (!program) return
  if (scope.inComponent && program.extra?.topLevelAwait)
    scanner.reporter.report('await-in-component', { start, end: content.start })
  scope.directives.push(...program.directives)
  for (const node of program.body) {
    if (node.type === 'ImportDeclaration') scope.imports.push(node)
    else scope.body.push(node)
  }
}
