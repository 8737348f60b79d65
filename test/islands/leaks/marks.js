// A mark is a string that occurs once in a site's sources, and whose form says where it may appear in the output.
const parse5 = require('parse5')

/** A value that only the build reads. It may be in no output file. */
const secretMark = (seed, what) => `secret_${seed}_${what}`

/** A value that only static markup shows. It may be in the text of a page, and nowhere else. */
const staticMark = (seed, what) => `static_${seed}_${what}`

/** All that a page holds besides the text that it shows: scripts, state, templates, comments and attributes. */
function hiddenParts(node, isHidden = false) {
  if (node.nodeName === '#text') return isHidden ? [node.value] : []
  const children = (node.content ?? node).childNodes ?? []
  const hidesChildren = isHidden || node.nodeName === 'script' || node.nodeName === 'template'
  const own = [node.data ?? '', ...(node.attrs ?? []).map(({ value }) => value)]
  return [...own, ...children.flatMap((child) => hiddenParts(child, hidesChildren))]
}

/** Each mark of the site `seed` that is where it may not be, as `MARK in FILE`. */
function findLeaks(seed, files) {
  // A page may change the case of a value before it shows or sends it.
  const marksIn = (text, mark) => text.match(new RegExp(mark(seed, '\\w+'), 'gi')) ?? []
  return Object.entries(files).flatMap(([name, text]) => {
    const isPageWithMarks = name.endsWith('.html') && marksIn(text, staticMark).length > 0
    const hidden = isPageWithMarks ? hiddenParts(parse5.parse(text)).join('\n') : text
    const leaked = new Set([...marksIn(text, secretMark), ...marksIn(hidden, staticMark)])
    return [...leaked].map((mark) => `${mark} in ${name}`)
  })
}

module.exports = { findLeaks, secretMark, staticMark }
