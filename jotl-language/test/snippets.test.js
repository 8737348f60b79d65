const { nativeRequire } = require('../../test/support/native')
const configuration = require('../vscode/language-configuration.json')
const snippets = require('../vscode/snippets.json')

const { compile } = nativeRequire('jotl')

/** What an editor inserts when each placeholder is left as it is. */
function expand(body) {
  const defaults = {}
  const text = [body].flat().join('\n')
  const PLACEHOLDER = /\\(\$)|\$(\d)|\$\{(\d)[:|]((?:[^}|,]|,(?![^}]*\|))*)[^}]*\}/g
  const fill = (template) =>
    template.replace(
      PLACEHOLDER,
      (_, dollar, mirrored, number, value) =>
        dollar ?? (mirrored ? (defaults[mirrored] ?? '') : (defaults[number] = fill(value))),
    )
  return fill(text)
}

/** A file that declares the names which the snippets use, with the snippet where it belongs. */
function fileAround(text) {
  if (/^>> (?:document|component)/m.test(text)) return text
  if (text.startsWith('>>')) return `${text}\n>> document: Hi\n<< document`
  return `>> script: { let open = true, name = '', items = []; save () {} }\n>> document:\n${text}\n<< document`
}

test.each(Object.entries(snippets))('the snippet %s compiles', (_, { body }) => {
  const text = expand(body)
  expect(text).not.toMatch(/\$[\d{]/)
  expect(compile(fileAround(text), { id: 'page.jot' }).warnings).toEqual([])
})

test('toggling a comment takes markup out of the page', () => {
  const { lineComment, blockComment } = configuration.comments
  const [open, close] = blockComment
  const source = `${lineComment} > text: gone <\n> text: kept ${open} gone\ngone ${close} <`
  const { code } = compile(source, { id: 'page.jot' })
  expect(code).toContain('kept')
  expect(code).not.toContain('gone')
})

test.each([
  ['> card [id=a]:', true, false],
  ['>> script: {', true, false],
  ['  ~ else', true, true],
  ['~ for (&rows as $row)', true, false],
  ['> text: Done <', false, false],
  ['As follows:', false, false],
  ['  < card', false, true],
  ['~<', false, true],
])('the indentation around %j', (line, increases, decreases) => {
  const { increaseIndentPattern, decreaseIndentPattern } = configuration.indentationRules
  expect([increaseIndentPattern, decreaseIndentPattern].map((pattern) => RegExp(pattern).test(line))).toEqual([
    increases,
    decreases,
  ])
})
