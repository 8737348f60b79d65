// `~ if` and `~ for`, as <jotl:if> with <jotl:branch when> and <jotl:else> children, and <jotl:for each>.
import type * as t from '@babel/types'
import { arrow, at, attribute, container, element, fragment, tagOf, type Child } from '../nodes'
import { note, notesOf, type Span } from '../notes'
import { readBody } from './body'
import { nameEnd } from './characters'
import { CodeLexer } from './code-lexer'
import type { Content } from './content'
import { placeholder, readBracketed, readBracketedExpression } from './embedded'
import { readParameters } from './parameters'
import type { Scanner } from './scanner'
import { sigilAt } from './sigils'

type Keyword = 'if' | 'for' | 'elif' | 'else'

export function readFlow(scanner: Scanner): t.JSXElement {
  const start = scanner.position
  const keyword = readKeyword(scanner)
  const { holdsItems, verbatim } = scanner.innermost!
  const open = { kind: 'flow', name: keyword, start, end: scanner.position, holdsItems, verbatim } as const
  scanner.enter(open)
  const node = keyword === 'for' ? readLoop(scanner) : element('jotl:if', [], [readBranch(scanner, start, keyword)])

  let ended = false
  while (sigilAt(scanner, scanner.position, open) === 'branch') {
    const from = scanner.position
    const next = readKeyword(scanner)
    const misplaced = ended || (keyword === 'for' && next !== 'else')
    if (misplaced) scanner.reporter.report('misplaced-branch', scanner.since(from), next, ended ? 'else' : 'for')
    const branch = readBranch(scanner, from, next)
    if (!misplaced) node.children.push(branch)
    ended ||= next === 'else'
  }
  if (!scanner.eat('~<')) scanner.reporter.report('unclosed-flow', open, keyword)
  scanner.open.pop()
  at(open, node.openingElement)
  return at(scanner.since(start), node)
}

function readKeyword(scanner: Scanner): Keyword {
  const { source } = scanner
  scanner.position = scanner.reportPastedSpace(scanner.position + 1)
  const keyword = scanner.take(nameEnd(source, scanner.position)) as Keyword
  const next = scanner.afterGap(scanner.position)
  if (keyword !== 'else' || !source.startsWith('if', next) || source[scanner.afterGap(next + 2)] !== '(') return keyword
  scanner.reportPastedSpace(scanner.position)
  scanner.position = next + 2
  return 'elif'
}

function readBranch(scanner: Scanner, start: number, keyword: Keyword): t.JSXElement {
  const attributes = keyword === 'else' ? [] : [attribute('when', readCondition(scanner, keyword))]
  const body = readFlowBody(scanner)
  const node = element(keyword === 'else' ? 'jotl:else' : 'jotl:branch', attributes, body.children)
  return note(at(scanner.since(start), node), { content: scanner.since(body.start!) })
}

function readCondition(scanner: Scanner, keyword: Keyword): t.Expression {
  if (seesHeader(scanner, `\`(\` and a condition, as in \`~ ${keyword} (&open)\``))
    return readBracketedExpression(scanner)
  return placeholder(scanner.since(scanner.position))
}

function seesHeader(scanner: Scanner, expected: string): boolean {
  scanner.position = scanner.reportPastedSpace(scanner.position)
  if (scanner.character === '(') return true
  scanner.expected(expected)
  scanner.abandonLine()
  return false
}

function readFlowBody(scanner: Scanner): t.JSXFragment {
  const colon = scanner.afterBlanks()
  if (scanner.source[colon] === ':') scanner.position = colon + 1
  const start = scanner.position
  const children = readBody(scanner)
  return at(scanner.since(start), fragment(children))
}

function readLoop(scanner: Scanner): t.JSXElement {
  const header = seesHeader(scanner, '`(`, as in `~ for (&rows as $row)`') ? readBracketed(scanner) : undefined
  const as = header && lastAs(scanner, header)
  let list = placeholder(scanner.since(scanner.position))
  let parameters: t.FunctionParameter[] = []
  if (header && as) {
    list = scanner.dialect.expression(scanner, { start: header.start, end: as })
    scanner.position = as + 2
    parameters = readParameters(scanner)
    scanner.skipSpace()
    if (scanner.position < header.end) scanner.expected('`)`')
    else if (parameters.length > 2) scanner.reporter.report('malformed-loop', parameters[2])
    scanner.position = header.end + 1
  } else if (header) scanner.reporter.report('malformed-loop', header)
  const body = readFlowBody(scanner)
  const row = at({ start: parameters[0]?.start ?? body.start, end: body.end }, arrow(parameters, body))
  return element('jotl:for', [attribute('each', list)], [container(note(row, { renders: true }))])
}

/** Where the header's `as` is. An earlier one is TypeScript's. */
function lastAs({ source }: Scanner, header: Span): number | undefined {
  const lexer = new CodeLexer(source, header.start, header.end)
  let found: number | undefined
  for (let token = lexer.next(); token !== 'end'; token = lexer.next()) {
    if (lexer.depth === 0 && lexer.text === 'as' && source[lexer.start - 1] !== '.') found = lexer.start
  }
  return found
}

/** Reports `~ else`, `~ elif` or `~<` where no control flow is open, and reads on as if it were. */
export function skipStrayBranch(scanner: Scanner, content: Content): void {
  const start = scanner.position
  if (scanner.eat('~<')) {
    scanner.reporter.report('stray-closer', scanner.since(start), '~<')
    return
  }
  const keyword = readKeyword(scanner)
  const range = scanner.since(start)
  scanner.reporter.report('branch-without-if', range, keyword)
  scanner.enter({ ...scanner.innermost!, ...range, kind: 'flow' })
  for (const child of readBranch(scanner, start, keyword).children) content.addBlock(child)
  scanner.eat('~<')
  scanner.open.pop()
}

/** Whether a child is control flow with running text at the start (0) or end (-1) of a body. */
export function isFlowOfWords(child: Child | undefined, edge: 0 | -1): boolean {
  if (child?.type !== 'JSXElement') return false
  return bodiesOf(child).some((body) => {
    const outermost = body.at(edge)
    if (outermost?.type !== 'JSXElement') return outermost !== undefined
    const { form } = notesOf(outermost)
    return form === 'inline' || form === 'marker' || form === 'link' || isFlowOfWords(outermost, edge)
  })
}

/** The children of each branch or loop body. Any other element has none. */
export function bodiesOf(node: t.JSXElement): Child[][] {
  const tag = tagOf(node)
  if (tag !== 'jotl:if' && tag !== 'jotl:for') return []
  return node.children.map((part) => {
    if (part.type === 'JSXElement') return part.children
    const row = (part as t.JSXExpressionContainer).expression as t.ArrowFunctionExpression
    return (row.body as t.JSXFragment).children
  })
}
