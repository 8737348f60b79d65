import { codeOf, eachCount, indent, isBlock } from './page.mjs'

const TAGS = { p: 'text', h2: 'heading.2', h3: 'heading.3', ul: 'list', ol: 'list.number', tr: 'row' }
const MARKERS = { strong: '**', em: '_', code: '`' }

function attributesOf({ title, toggle, press }) {
  if (title !== undefined) return ` [title=&n${title}]`
  if (toggle !== undefined) return ` [class:odd={n${toggle}() % 2 === 1}]`
  return press === undefined ? '' : ` [on_press=@add${press}]`
}

function write(node) {
  if (typeof node === 'string') return node
  if (node.value !== undefined) return `&n${node.value}`
  const { tag, children } = node
  if (tag === 'pre') return `\`\`\`\n${codeOf(node)}\`\`\``
  if (tag === 'thead') return `> columns:\n${indent(jotMarkup(children[0].children))}\n<`
  if (tag === 'tbody') return jotMarkup(children)
  const content = isBlock(children[0]) ? `\n${indent(jotMarkup(children))}\n` : children.map(write).join('')
  if (node.when !== undefined) return `~ if (&n${node.when} < 1)${content}~<`
  if (tag in MARKERS) return MARKERS[tag] + content + MARKERS[tag]
  if (tag === 'a') return `#'${content}'[url="${node.attributes.href}"]`
  if (tag === 'button') return `/> button${attributesOf(node)}: ${content} </`
  if (/^(li|t[dh])$/.test(tag)) return `-${attributesOf(node)} ${content}`
  return `> ${TAGS[tag] ?? tag}${attributesOf(node)}:${isBlock(children[0]) ? content : ` ${content} `}<`
}

export const jotMarkup = (nodes) => nodes.map(write).join('\n')

export function jot(page) {
  const document = `>> document:\n${indent(`> main:\n${indent(jotMarkup(page.body))}\n<`)}\n<< document\n`
  if (page.counts === 0) return document
  const script = eachCount(page, (index) => `let n${index} = signal(0)\nadd${index} () { n${index}++ }`)
  return `>> component Page:\n>> script: {\n${indent(script)}\n}\n${document}<< component\n`
}
