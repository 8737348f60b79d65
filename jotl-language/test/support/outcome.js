// What a source comes to, worked out by the compiler and without any part of the formatter.
const { nativeRequire } = require('../../../test/support/native')

const { generate } = nativeRequire('@babel/generator')
const { draftSource, fileNotesOf, finish, parseFile, Reporter, staticPage, walk } =
  nativeRequire('babel-plugin-jotl/internal')

const OPTIONS = { id: 'page.jot' }

/** CSS, less all that its layout and spelling can change. */
const squeezed = (css) => css.toLowerCase().replace(/[\s"';]|0(?=\.)/g, '')

/** The errors that no option of the build could cure. */
function errorsOf(source) {
  try {
    finish(draftSource(source, OPTIONS))
    return []
  } catch (error) {
    if (!error.diagnostics) throw error
    return error.diagnostics.filter(({ severity, code }) => severity === 'error' && code !== 'invalid-breakpoint')
  }
}

/** The HTML of a static page, or else the compiled code without its layout. Both with the warnings. */
function outcomeOf(source) {
  const names = [...source.matchAll(/\^\(\s*([a-z][\w-]*)\s*\)/gi)].map(([, name], index) => [name, `${index + 1}00px`])
  const draft = draftSource(source, { ...OPTIONS, breakpoints: Object.fromEntries(names) })
  const { reporter } = draft.context
  const page = staticPage(draft)
  const result = page && !reporter.failed ? { body: page.body, head: headOf(page) } : { code: codeOf(draft) }
  return { ...result, diagnostics: reporter.diagnostics.map(({ code }) => code) }
}

function headOf({ head }) {
  return JSON.stringify(head, (_, value) => (value?.layer === 'inline' ? squeezed(value.text) : value))
}

function codeOf(draft) {
  if (draft.context.reporter.failed) return undefined
  const { file } = finish(draft)
  walk(file, (node) => {
    // Without their notes, literals are printed by value and parentheses by need.
    delete node.extra
    if (Array.isArray(node.body)) node.body = node.body.filter(({ type }) => type !== 'EmptyStatement')
    if (node.key?.type === 'Identifier' && !node.computed) node.key = { type: 'StringLiteral', value: node.key.name }
    if (node.type === 'CallExpression' && /ensureGlobalStyle/.test(node.callee.name)) {
      // The first argument is a hash of the second.
      node.arguments = node.arguments.slice(1).map((css) => ({ ...css, value: css.value && squeezed(css.value) }))
    }
  })
  return generate(file, { comments: false, compact: true }).code.replaceAll(';', ';\n')
}

/** The words of each comment: JOTL's, and those in scripts, expressions and CSS. */
function commentsOf(source) {
  const jotl = fileNotesOf(parseFile(new Reporter(source, ''))).comments.map(({ start, end }) =>
    source.slice(start, end),
  )
  const embedded = source.match(/\/\*[^]*?\*\/|(?<=^|\s)\/\/ \w+/gm) ?? []
  return [...jotl, ...embedded].map((text) => text.trim().split(/\s+/).join(' '))
}

module.exports = { commentsOf, errorsOf, outcomeOf }
