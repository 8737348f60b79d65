const parse5 = require('parse5')

const isHydrationKey = ({ name }) => name === 'data-hk'

function printAttribute({ name, value }) {
  const text = name === 'class' ? value.split(/\s+/).filter(Boolean).sort().join(' ') : value
  if (text === '') return name === 'class' || name === 'style' ? '' : ` ${name}`
  return ` ${name}=${JSON.stringify(text)}`
}

function printNodes(nodes, indent) {
  const lines = []
  let text = ''
  for (const node of [...nodes, undefined]) {
    if (node?.nodeName === '#text') text += node.value
    else if (node?.nodeName !== '#comment' && node?.nodeName !== 'script') {
      if (text) lines.push(indent + JSON.stringify(text))
      text = ''
      if (node) lines.push(printElement(node, indent))
    }
  }
  return lines.join('\n')
}

function printElement({ nodeName, attrs, childNodes, content }, indent) {
  const attributes = attrs.filter((attribute) => !isHydrationKey(attribute)).map(printAttribute)
  const children = printNodes(content?.childNodes ?? childNodes, `${indent}  `)
  return `${indent}<${nodeName}${attributes.sort().join('')}>${children && `\n${children}`}`
}

/**
 * A node's children, one a line, so that equal DOMs give equal strings and unequal ones a readable diff. It leaves out
 * comments, scripts, hydration keys and the order of attributes and classes, and nothing else: white space counts.
 */
const outline = (parent) => printNodes(parent.childNodes, '')

function partOf(html, name) {
  const root = parse5.parse(html).childNodes.find(({ nodeName }) => nodeName === 'html')
  return root.childNodes.find(({ nodeName }) => nodeName === name)
}

/** The `outline` of the body of a page or a fragment: `expect(bodyOf(html)).toBe(bodyOf('<p>Hi</p>'))`. */
const bodyOf = (html) => outline(partOf(html.trimEnd(), 'body'))

/** The `outline` of each element in the head: `expect(headOf(html)).toEqual(expect.arrayContaining(headOf(…)))`. */
const headOf = (html) => elementsOf(partOf(html, 'head'))

const elementsOf = ({ childNodes }) =>
  childNodes.filter(({ attrs }) => attrs).map((element) => outline({ childNodes: [element] }))

function hasScript(html) {
  const search = (node) => node.nodeName === 'script' || (node.childNodes ?? []).some(search)
  return search(parse5.parse(html))
}

module.exports = { bodyOf, elementsOf, hasScript, headOf, outline }
