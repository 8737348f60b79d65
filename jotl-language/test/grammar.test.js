const fc = require('fast-check')
const { anyDocument } = require('../../test/support/documents')
const { listFiles, readFile } = require('../../test/support/folders')
const { nativeRequire } = require('../../test/support/native')
const { fromRoot } = require('../../test/support/paths')
const { runNode } = require('../../test/support/processes')
const { loadHighlighter } = require('./support/highlighter')

const { notesOf, parseFile, Reporter, tagOf, walk } = nativeRequire('babel-plugin-jotl/internal')

let highlight
let highlightAlone
beforeAll(async () => {
  highlight = await loadHighlighter()
  highlightAlone = await loadHighlighter(['source.jotl'])
})

/** The scopes at the first character of `part`. */
function scopesOf(source, part) {
  const index = source.indexOf(part)
  expect(index).not.toBe(-1)
  return highlight(source)
    .tokens.findLast(({ start }) => start <= index)
    .scopes.join(' ')
}

test('the JSON is what its source gives', async () => {
  const script = "import { grammar } from './grammar/index.mjs'; console.log(JSON.stringify(grammar))"
  const cwd = fromRoot('jotl-language/vscode')
  const { stdout } = await runNode(['--input-type=module', '-e', script], { cwd })
  expect(JSON.parse(readFile(cwd, 'syntaxes/jotl.tmLanguage.json'))).toEqual(JSON.parse(stdout))
})

test.each([
  ...['R&D', 'Q & A', '1 < 2', 'a < b', 'b <- c', '<b>', 'Settings > Privacy: on', '5 - 10', 'cout << x', '50 % off'],
  ...['me@example.com', '@someone', '$12', '2 ** 3', 'snake_case_name', '__init__', 'C:\\Users', 'a ~ if b', '#1'],
  ...['https://example.com/_a_?b=1&c=$d', 'a <br /> b', 'a </ b', 'one ` tick', 'a &&b', "it's #'one'", '- dash'],
])('`%s` is plain text', (prose) => {
  const { tokens, isOpen } = highlight(`> text: ${prose} <`)
  const plain = tokens.filter(({ scopes }) => scopes.length === 0).map(({ text }) => text)
  expect(plain.join('').trim()).toBe(prose)
  expect(isOpen).toBe(false)
})

test.each([
  ...['document:', 'meta [title=a]', 'style: {}', 'script: {}', 'import [from="a"]: A', 'export: { a }'].map((text) => [
    `>> ${text}`,
    text,
    'keyword.control.directive',
  ]),
  ['>> props: { a?: number }', 'props', 'keyword.control.directive'],
  ['>> props: { a?: number }', 'number', 'support.type.primitive.ts'],
  ['>> component Card:\n<< component', 'Card', 'entity.name.type'],
  ['>> component Card:\n<< component', '<<', 'punctuation.definition.directive'],
  ['>> scrpit: {}', 'scrpit', 'invalid'],
  ['>> script: { let a = "}" }', 'let', 'meta.embedded.block.typescript meta.var.expr.ts storage.type.ts'],
  ['>> script: {\n  async save (event: Event) {}\n}', 'Event', 'entity.name.type.ts'],
  ['>> script: { const a = b &c }', 'c }', 'variable.other.readwrite.ts'],
  ['>> style [global]: { p { color: red } }', 'color', 'support.type.property-name.css'],
  ['> card.flat: a < card', 'card', 'entity.name.tag'],
  ['> card.flat: a < card', '.flat', 'entity.other.attribute-name.class'],
  ['> card.flat: a < card', '<', 'punctuation.definition.tag.end'],
  ['> Theme.Provider: a <', 'Provider', 'support.class.component'],
  ['!> divider', '!>', 'punctuation.definition.tag.begin'],
  ['a /> kbd: Esc </', '/>', 'punctuation.definition.tag.begin'],
  ['a /> kbd: Esc </', '</', 'punctuation.definition.tag.end'],
  ['> list: - [id=a] One <', '-', 'punctuation.definition.list'],
  ['> list: - [id=a] One <', 'id', 'entity.other.attribute-name'],
  ['!> grid [cols=1 ^(5rem)=2]', '^', 'keyword.other.breakpoint'],
  ['!> a [b="c ] d"]', 'd"', 'string.quoted.double'],
  ['!> a [b=`c ${&value}`]', 'value', 'variable.other.readwrite.jotl'],
  ['!> a [on_press=@save($row)]', 'save', 'entity.name.function.jotl'],
  ['!> a [on_press=@save($row)]', 'row', 'variable.parameter.jotl'],
  ['!> a [...&rest]', '...', 'keyword.operator.spread'],
  ['!> a [b=&on ? c : d]', '?', 'keyword.operator.ternary'],
  ['> text: &on ? yes : no <', '?', 'keyword.operator.ternary'],
  ['Hi &user.name.', 'user', 'variable.other.readwrite.jotl'],
  ['{[@format(&total)]}', 'total', 'variable.other.readwrite.jotl'],
  ['{"&total"}', 'total', /string.quoted.double.ts$/],
  ...['if (&a)', 'elif (&a)', 'else if (&a)', 'else', 'for (&a as $b)'].map((text) => [
    `~ ${text}`,
    text,
    'keyword.control.flow',
  ]),
  ['~<', '~<', 'keyword.control.flow'],
  ['~ for (&rows as { $id }, $i)', 'as', 'keyword.control.as'],
  ['> Index [each=&a] as $cell: b <', 'cell', 'variable.parameter'],
  ['**a** _b_ `c`', 'a', 'markup.bold'],
  ['**a** _b_ `c`', 'b', 'markup.italic'],
  ['**a** _b_ `c`', 'c', 'markup.inline.raw'],
  ["#'Home'[url=a]", 'Home', 'string.other.link'],
  ['\\& &copy;', '\\', 'constant.character.escape'],
  ['\\& &copy;', 'copy', 'constant.character.entity'],
  ['> a: b < % note', 'note', 'comment.line'],
  ['a %{ one\ntwo %}', 'two', 'comment.block'],
  ['```js\n> a: &b <\n```', '&b', /markup.raw.block.jotl$/],
])('in %j, %j is %s', (source, part, scope) => {
  expect(scopesOf(source, part)).toMatch(scope)
})

/** For each offset: `text` where the parser reads plain text, `syntax` where it reads none, or nothing. */
function readByParser(source) {
  const reporter = new Reporter(source, '')
  const file = parseFile(reporter)
  if (reporter.failed) return undefined
  const kinds = Array(source.length).fill('syntax')
  walk(file, (node) => {
    if (node.type !== 'JSXElement' && node.type !== 'JSXFragment') return
    if (node.type === 'JSXElement' && ['jotl:style', 'jotl:fence'].includes(tagOf(node))) return
    const isMarker = notesOf(node).form === 'marker'
    if (isMarker && tagOf(node) === 'code') return
    // A grammar sees one line at a time, so it cannot tell whether a marker will find its partner on another.
    if (isMarker && source.slice(node.start, node.end).includes('\n')) kinds.fill(undefined, node.start, node.end)
    for (const { expression, start, end } of node.children) {
      if (expression?.type === 'StringLiteral' && expression.start === start) kinds.fill('text', start, end)
    }
  })
  for (const { start, end } of file.extra.jotl.comments) kinds.fill('syntax', start, end)
  return kinds
}

/** Scopes that only decorate text. */
const TEXT_SCOPE = /^(?:markup\.(?:bold|italic)|string\.other\.link|constant\.character)/

function disagreements(source, highlighter) {
  const kinds = readByParser(source)
  if (!kinds) return []
  const { tokens, isOpen } = highlighter(source)
  const wrong = tokens.filter(({ start, text, scopes }) => {
    // `&name;` is a character or a reference, and plain text in neither case.
    if (scopes.at(-1) === 'constant.character.entity.jotl') return false
    const kind = scopes.every((scope) => TEXT_SCOPE.test(scope)) ? 'text' : 'syntax'
    // Commas, brackets and the like in a clause have no scope.
    const counts = (character) => (kind === 'text' ? /[^\s,:=.{}[\]]/ : /\S/).test(character)
    return text.split('').some((character, index) => counts(character) && (kinds[start + index] ?? kind) !== kind)
  })
  return [
    ...wrong.map(({ start, text, scopes }) => `${start} ${text} ${scopes}`),
    ...(isOpen ? ['a rule is open at the end'] : []),
  ]
}

describe('agrees with the parser on what is plain text', () => {
  const files = ['fixtures', 'examples'].flatMap((folder) =>
    listFiles(fromRoot(folder))
      .filter((name) => name.endsWith('.jot'))
      .map((name) => `${folder}/${name}`),
  )

  test.each(files)('in %s', (file) => {
    const source = readFile(fromRoot(file))
      .replace(/^\ufeff/, '')
      .replace(/\r\n?/g, '\n')
    expect(disagreements(source, highlight)).toEqual([])
  })

  test('in generated documents, also where TypeScript and CSS have no grammar', () => {
    for (const source of fc.sample(anyDocument, { seed: 7, numRuns: 30 })) {
      expect([source, ...disagreements(source, highlight)]).toEqual([source])
      expect([source, ...disagreements(source, highlightAlone)]).toEqual([source])
    }
  })
})
