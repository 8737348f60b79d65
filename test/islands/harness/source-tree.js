// A generated file is a tree of lines, so that the shrinker can drop whole statements and elements.
// A node is a line, an array of nodes, `indented(node)` or `optional(node)`.
const path = require('node:path')

const indented = (content) => ({ content, isIndented: true })

/** A node that the shrinker may drop, or replace with `simpler`. */
const optional = (content, simpler) => ({ content, simpler, isOptional: true })

const block = (opening, content, closing) => [opening, indented(content), closing]

/** `edits` maps an optional node to what stands in its place. */
const childOf = (node, edits) => edits.get(node) ?? node.content

function linesOf(node, edits = new Map()) {
  if (!node) return []
  if (typeof node === 'string') return [node]
  if (Array.isArray(node)) return node.flatMap((child) => linesOf(child, edits))
  const lines = linesOf(childOf(node, edits), edits)
  return node.isIndented ? lines.map((line) => `  ${line}`) : lines
}

/** The optional nodes that are still in the tree, each before those inside it. Later siblings come first. */
function optionalNodes(node, edits) {
  if (!node || typeof node === 'string') return []
  if (Array.isArray(node)) return node.toReversed().flatMap((child) => optionalNodes(child, edits))
  const inner = optionalNodes(childOf(node, edits), edits)
  return node.isOptional && !edits.has(node) ? [node, ...inner] : inner
}

const mentions = (text, name) => new RegExp(`\\b${name}\\b`).test(text)

function importLine(file, { from, name, isDefault }) {
  const clause = isDefault ? name : `{ ${name} }`
  return path.extname(file) === '.jot' ? `>> import [from="${from}"]: ${clause}` : `import ${clause} from '${from}'`
}

/** Prints `{ [path]: { imports, body } }` as `{ [path]: text }`. An import is printed only if the body uses it. */
function printFiles(tree, edits) {
  const files = {}
  for (const [file, { imports = [], body }] of Object.entries(tree)) {
    const text = linesOf(body, edits).join('\n')
    const header = imports.filter(({ name }) => mentions(text, name)).map((used) => importLine(file, used))
    files[file] = `${[...header, text].join('\n')}\n`
  }
  return withoutUnusedFiles(files)
}

/** A file whose name starts with `_` is no page, so it matters only if another file names it. */
function withoutUnusedFiles(files) {
  const entries = Object.entries(files)
  const isNamed = (file) => entries.some(([, text]) => text.includes(path.basename(file)))
  const used = entries.filter(([file]) => !path.basename(file).startsWith('_') || isNamed(file))
  return used.length === entries.length ? files : withoutUnusedFiles(Object.fromEntries(used))
}

module.exports = { block, indented, linesOf, mentions, optional, optionalNodes, printFiles }
