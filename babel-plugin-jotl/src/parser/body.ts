import type { Child } from '../nodes'
import { skipComment, skipPastedGap } from './comments'
import { Content } from './content'
import { readBlock, readItem, readVoid } from './elements'
import { readFence } from './fence'
import { isFlowOfWords, readFlow, skipStrayBranch } from './flow'
import type { Open, Scanner } from './scanner'
import { closerAt, sigilAt } from './sigils'
import { readText, runOf } from './text'

/**
 * Reads the content of the innermost open construct, from a structural position. It stops before any closer that
 * something open can take, and leaves the caller to see whether it is the right one.
 */
export function readBody(scanner: Scanner): Child[] {
  const open = scanner.innermost!
  const content = new Content(scanner, open.verbatim)
  for (;;) {
    const start = scanner.afterSpace()
    if (start > scanner.position) content.space(scanner.position, start)
    scanner.position = start
    if (scanner.done || !readChild(scanner, content, open)) return content.finish()
  }
}

function readChild(scanner: Scanner, content: Content, open: Open): boolean {
  const start = scanner.position
  switch (sigilAt(scanner, start, open)) {
    case 'block':
      content.addBlock(readBlock(scanner))
      return true
    case 'void':
      content.addBlock(readVoid(scanner))
      return true
    case 'item':
      content.addBlock(readItem(scanner))
      return true
    case 'fence':
      content.addBlock(readFence(scanner))
      return true
    case 'flow': {
      const flow = readFlow(scanner)
      content.addBlock(flow, isFlowOfWords(content.lastChild, -1) && isFlowOfWords(flow, 0))
      return true
    }
    case 'comment':
      skipComment(scanner)
      if (content.last === 'running' && scanner.source[start + 1] !== '{') content.comment = scanner.since(start)
      return true
    case 'branch':
    case 'flow-closer':
      if (isOpen(scanner, 'flow')) return false
      skipStrayBranch(scanner, content)
      return true
    case 'directive':
    case 'directive-closer':
      return false
  }
  const closer = scanner.character === '<' ? closerAt(scanner, start) : undefined
  if (closer && isOpen(scanner, 'block')) return false
  if (closer) {
    scanner.position = closer.end
    scanner.reporter.report('stray-closer', scanner.since(start), '<')
  } else if (!skipPastedGap(scanner, content.last === 'block')) readText(scanner, runOf(content, start))
  return true
}

const isOpen = (scanner: Scanner, kind: Open['kind']): boolean => scanner.open.some((open) => open.kind === kind)
