// Small sources for the command's tests.

const document = (markup) => `>> document:\n${markup}\n<< document\n`

/** `imports` go from a clause to its path: `{ Layout: './_layout.jot' }`. */
function page({ imports = {}, script, head = '' }, markup) {
  const lines = Object.entries(imports).map(([clause, from]) => `>> import [from="${from}"]: ${clause}\n`)
  return `${lines.join('')}${script ? `>> script: {\n${script}\n}\n` : ''}${head}\n${document(markup)}`
}

const text = (words) => `> text: ${words} <\n`

const layout = (footer, head = '') =>
  `>> component Layout:\n${head}\n${document(`> main: !> slot <\n> footer: ${footer} <`)}<< component\n`

const COUNT = 'let count = 0\nadd () { count++ }'
const BUTTON = '> button [on_press=@add]: Clicks: &count <'
const COUNTER = page({ script: COUNT }, BUTTON)

/** An error at 2:9. */
const BROKEN = '> heading: Title <\n> text: &missing <\n'

module.exports = { BROKEN, BUTTON, COUNT, COUNTER, layout, page, text }
