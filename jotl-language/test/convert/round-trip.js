// Converts, compiles and compares. The comparison shares no code with the converter.
const parse5 = require('parse5')
const { nativeRequire } = require('../../../test/support/native')

const { convert } = nativeRequire('jotl-language/convert')
const { renderPage } = nativeRequire('jotl')

const among = (names) => new RegExp(`^(?:${names.trim().split(/\s+/).join('|')})$`)
const BLOCK =
  among(`address article aside blockquote body caption center col colgroup dd details dialog div dl dt fieldset
  figcaption figure footer form h[1-6] header hgroup hr legend li main menu nav ol optgroup option p pre search section
  summary table tbody td tfoot th thead tr ul`)
const BOX = among('audio button datalist math select svg video')
const UNSHOWN = among('area base datalist meta noscript param script source style template title track')
const EXACT = among('pre script style textarea')

const childrenOf = (node) => node.content?.childNodes ?? node.childNodes
const collapse = (text) => text.replace(/[ \t\n\r]+/g, ' ')

function attributesOf({ attrs }) {
  const classes = (value) => [...new Set(collapse(value).split(' '))].filter(Boolean).join(' ')
  return attrs.map(({ name, value }) => ` ${name}=${JSON.stringify(name === 'class' ? classes(value) : value)}`).sort()
}

/** Each element, attribute and piece of text. Only where white space is kept does it show here. */
function structureOf(node, indent = '', exact = false) {
  const lines = []
  let text = ''
  for (const child of [...childrenOf(node), { tagName: '' }]) {
    if (child.tagName === undefined) {
      text += child.value ?? ''
      continue
    }
    if (!exact || node.tagName === 'select') text = collapse(text).replace(/^ | $/g, '')
    if (text) lines.push(indent + JSON.stringify(text))
    text = ''
    if (!child.tagName) break
    const content = child.tagName === 'noscript' ? parse5.parseFragment(child.childNodes[0]?.value ?? '') : child
    lines.push(`${indent}<${child.tagName}${attributesOf(child).join('')}>`)
    lines.push(structureOf(content, `${indent} `, exact || EXACT.test(child.tagName)))
  }
  return lines.filter(Boolean).join('\n')
}

/** The text as a browser sets it in lines, which shows each space that parts two words. */
function flowOf(node) {
  if (!node.tagName) return collapse(node.value ?? '')
  if (UNSHOWN.test(node.tagName)) return ''
  const content = childrenOf(node).map(flowOf).join('')
  const isDrawn = !node.namespaceURI.endsWith('xhtml') && !/^(?:svg|math|a|tspan|textPath)$/.test(node.tagName)
  if (BLOCK.test(node.tagName) || isDrawn) return `\n${content}\n`
  if (BOX.test(node.tagName)) return `[\n${content}\n]`
  return /^(?:br|img|input|textarea|iframe)$/.test(node.tagName) ? '[]' : content
}

function bodyOf(html) {
  const root = parse5.parse(html).childNodes.find(({ tagName }) => tagName === 'html')
  const body = root.childNodes.findLast(({ tagName }) => tagName)
  const flow = flowOf(body)
    .replace(/ +/g, ' ')
    .replace(/[ \n]*\n[ \n]*/g, '\n')
  return { structure: structureOf(body), flow }
}

/** The JOTL for some HTML, its warnings, the page that it compiles to, and the two bodies. */
async function roundTrip(input) {
  const { code, warnings, html } = await convert(Buffer.from(input), { id: 'page.html' })
  const page = await renderPage(code)
  return { code, warnings, html, page, before: bodyOf(html), after: bodyOf(page.html) }
}

module.exports = { roundTrip }
