// Lays running text out in lines.
import { guardEdges, guardStart, reference, SIGIL } from './escape'
import { printRun } from './inline'
import { is, type Node } from './tree'

const SHORT_RUN = 60

/** Turns a space into a line break after a `br`, and in a long row of elements. The formatter wraps the rest. */
export function textLines(nodes: Node[], block: string): string[] {
  const parts = printRun(nodes, { block })
  const isRow = parts.join('').length > SHORT_RUN && nodes.every((node) => typeof node !== 'string' || node === ' ')
  const lines = ['']
  parts.forEach((printed, index) => {
    const isInner = index > 0 && (printed !== ' ' || index < nodes.length - 1)
    const breaks = isInner && printed[0] === ' ' && (isRow || is(nodes[index - 1], 'br'))
    if (breaks && !SIGIL.test(printed.slice(1))) lines.push(printed.slice(1))
    else lines[lines.length - 1] += printed
  })
  return lines.map(guardEdges)
}

/** The lines of a block that keeps its white space, but for its edges and the indentation that its lines share. */
export function verbatimLines(nodes: Node[], block: string): string[] {
  const text = printRun(nodes, { block, verbatim: true }).join('')
  const lines = text.replace(/^\n|\n$/g, reference).split('\n')
  if (lines.every((line) => !/^[^ \t]/.test(line))) lines[0] = lines[0].replace(/^[ \t]/, reference)
  // A space at the end of a line would not outlive the first editor.
  return lines.map((line) => guardStart(line.replace(/[ \t]$/, reference)))
}
