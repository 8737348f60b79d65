// Markdown and Pug, for static pages.
import { codeOf, indent, isBlock } from './page.mjs'

const MARKERS = { strong: '**', em: '_', code: '`' }

const running = ({ children }) => children.map(inMarkdown).join('')
const tableRow = ({ children }) => `| ${children.map(running).join(' | ')} |`

function inMarkdown(node) {
  if (typeof node === 'string') return node
  const { tag, children } = node
  if (tag in MARKERS) return MARKERS[tag] + running(node) + MARKERS[tag]
  switch (tag) {
    case 'a':
      return `[${running(node)}](${node.attributes.href})`
    case 'h2':
    case 'h3':
      return `${'#'.repeat(tag[1])} ${running(node)}`
    case 'ul':
    case 'ol':
      return children.map((item) => `${tag === 'ul' ? '-' : '1.'} ${running(item)}`).join('\n')
    case 'article':
    case 'section':
      return `<${tag}>\n\n${markdown({ body: children })}\n</${tag}>`
    case 'blockquote':
      return `> ${running(children[0])}`
    case 'pre':
      return `\`\`\`\n${codeOf(node)}\`\`\``
    case 'table': {
      const [[head], rows] = children.map((part) => part.children)
      return [tableRow(head), `|${' --- |'.repeat(head.children.length)}`, ...rows.map(tableRow)].join('\n')
    }
    default:
      return running(node)
  }
}

export const markdown = ({ body }) => `${body.map(inMarkdown).join('\n\n')}\n`

function inPug(node) {
  if (typeof node === 'string') return node
  const { tag, children, attributes } = node
  if (tag === 'pre') return `pre: code= ${JSON.stringify(codeOf(node))}`
  if (isBlock(children[0])) return `${tag}\n${indent(children.map(inPug).join('\n'))}`
  const line = `${tag}${attributes.href ? `(href="${attributes.href}")` : ''} ${children.map(inPug).join('')}`
  return isBlock(node) ? line : `#[${line}]`
}

export const pug = ({ body }) => `${inPug({ tag: 'main', children: body })}\n`
