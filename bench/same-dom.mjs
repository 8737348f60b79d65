import assert from 'node:assert'
import { parse } from 'parse5'
import dom from '../test/support/dom.js'

const HOLDS_BLOCKS = /^(body|main|article|section|[uo]l|blockquote|table|thead|tbody|tr)$/

/** Markdown and Svelte leave white space between blocks, where it shows nothing. */
function trim(node) {
  const isFiller = (child) => HOLDS_BLOCKS.test(node.nodeName) && child.value?.trim() === ''
  node.childNodes &&= node.childNodes.filter((child) => !isFiller(child)).map(trim)
  return node
}

const linesOf = (html) => dom.outline(trim(parse(html).childNodes.at(-1).childNodes.at(-1))).split('\n')

/** Throws unless all these pieces of HTML, by the names of their makers, give one body that is not empty. */
export function assertSameDom(outputs) {
  const [[firstName, first], ...others] = Object.entries(outputs).map(([name, html]) => [name, linesOf(html)])
  assert(first.length > 1, `${firstName} gave an empty page.`)
  for (const [name, lines] of others) {
    const at = [...first, undefined].findIndex((line, index) => line !== lines[index])
    assert(at < 0, `${firstName} and ${name} differ at node ${at}:\n${first[at]}\n${lines[at]}`)
  }
}
