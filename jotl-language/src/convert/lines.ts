// Lays running text out in lines.
import { guardEdges, guardStart, reference, SIGIL } from './escape'
import { printRun } from './inline'
import { is, type Node } from './tree'

/** Breaks lines at spaces in the text: where they get too long, after a `br`, and between elements with no words. */
export function wrap(nodes: Node[], block: string, width: number): string[] {
  const hasWords = nodes.some((node) => typeof node === 'string' && node !== ' ')
  const words = [{ text: '', startsLine: true }]
  printRun(nodes, { block }).forEach((printed, index) => {
    const isText = typeof nodes[index] === 'string'
    const [first, ...rest] = isText ? printed.split(' ') : [printed]
    words.at(-1)!.text += first
    const startsLine = !hasWords || (first === '' && is(nodes[index - 1], 'br'))
    rest.forEach((text, at) => words.push({ text, startsLine: startsLine && at === 0 }))
  })

  const lines = [words[0].text]
  for (const { text, startsLine } of words.slice(1)) {
    const line = lines.at(-1)!
    const canBreak = line !== '' && text !== '' && !SIGIL.test(text) && !line.endsWith('<')
    if (canBreak && (startsLine || line.length + 1 + text.length > width)) lines.push(text)
    else lines[lines.length - 1] += ` ${text}`
  }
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
