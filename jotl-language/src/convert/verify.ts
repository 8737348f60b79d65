// The last line of defence: compiles the result, and compares its body with the one that it was printed from.
import { draftSource, Reporter, staticPage, type Range } from 'babel-plugin-jotl/internal'
import type { KeepsSpace } from './exact-space'
import { readBody } from './read-body'
import { parsePage } from './source'
import { append, classesIn, isComment, isElement, type Element, type Node } from './tree'

/** The place in the HTML of the first element that does not come out the same. */
export function firstDifference(code: string, expected: Element, keepsSpace: KeepsSpace): Range | undefined {
  const draft = draftSource(code, {})
  const html = draft.context.reporter.failed ? undefined : staticPage(draft)?.body
  if (html === undefined) return expected.place
  const page = `<!DOCTYPE html><body>${html}`
  const reading = { reporter: new Reporter(page, ''), keepsSpace, takeLink: () => false }
  const { body } = parsePage(page)
  return compare(
    expected,
    readBody(body, { ...reading, keepsSpace: (each) => (each === body ? expected.exact : keepsSpace(each)) }),
  )
}

function compare(expected: Element, actual: Element): Range | undefined {
  const [wanted, found] = [contentOf(expected), contentOf(actual)]
  if (signatureOf(expected) !== signatureOf(actual)) return expected.place
  for (const [index, node] of wanted.entries()) {
    const other = found[index]
    if (!isElement(node)) {
      if (node !== other) return expected.place
    } else {
      const difference = isElement(other) ? compare(node, other) : node.place
      if (difference) return difference
    }
  }
  return wanted.length === found.length ? undefined : expected.place
}

function contentOf({ children }: Element): Node[] {
  const content: Node[] = []
  for (const child of children) if (!isComment(child)) append(content, child)
  return content
}

function signatureOf({ tag, namespace, attributes }: Element): string {
  const pairs = attributes.map(([name, value]) => `${name}=${name === 'class' ? classesIn(value).join(' ') : value}`)
  return JSON.stringify([tag, namespace, pairs.sort()])
}
