const { linesOf, mentions, optionalNodes, printFiles } = require('./source-tree')

const DECLARED_NAME = /^(?:export |>> )?(?:const|let|function|class|component) (\w+)/

/** Dropping a declaration that is still used gives an invalid program, which is not worth a build. */
function leavesDanglingName(node, files) {
  const text = Object.values(files).join('\n')
  const names = linesOf(node).flatMap((line) => line.match(DECLARED_NAME)?.[1] ?? [])
  return names.some((name) => mentions(text, name))
}

/** Drops statements and markup from a source tree for as long as `stillFails(files)`, and gives the files left. */
async function shrink(tree, stillFails) {
  const edits = new Map()
  const bodies = Object.values(tree).map(({ body }) => body)
  let smallest = printFiles(tree)

  async function tryEdit(node, replacement) {
    const files = printFiles(tree, new Map(edits).set(node, replacement))
    const isUnchanged = JSON.stringify(files) === JSON.stringify(smallest)
    if (!isUnchanged && (leavesDanglingName(node, files) || !(await stillFails(files)))) return
    edits.set(node, replacement)
    smallest = files
  }

  for (let editsBefore = -1; editsBefore < edits.size;) {
    editsBefore = edits.size
    for (const node of optionalNodes(bodies, edits)) {
      if (!optionalNodes(bodies, edits).includes(node)) continue
      await tryEdit(node, [])
      if (node.simpler && !edits.has(node)) await tryEdit(node, node.simpler)
    }
  }
  return smallest
}

module.exports = { shrink }
