// The compiler prints a component's JSX on one line. This indents it for reading, which changes nothing in JSX.
import { parse } from '@babel/parser'
import { walk } from 'babel-plugin-jotl/internal'

export function printJsx(code: string): string {
  const breaks: [offset: number, indent: number][] = []
  /** The elements that have been opened up, from the outermost to the current one. */
  const open: { end: number; indent: number }[] = []
  walk(parse(code, { sourceType: 'module', plugins: ['jsx'] }).program, (node) => {
    if (node.type !== 'JSXElement' && node.type !== 'JSXFragment') return
    const { children } = node
    if (children.some(({ type }) => type === 'JSXText')) return
    if (!children.some((child) => code.slice(child.start!, child.end!).includes('</'))) return
    while (open.length > 0 && open.at(-1)!.end <= node.start!) open.pop()
    const lineStart = code.lastIndexOf('\n', node.start!) + 1
    const indent = open.length > 0 ? open.at(-1)!.indent + 2 : code.slice(lineStart, node.start! + 1).search(/\S/)
    open.push({ end: node.end!, indent })
    for (const child of children) breaks.push([child.start!, indent + 2])
    breaks.push([children.at(-1)!.end!, indent])
  })
  breaks.sort(([a], [b]) => a - b)
  const lines = breaks.map(([offset, indent], index) => ' '.repeat(indent) + code.slice(offset, breaks[index + 1]?.[0]))
  return [code.slice(0, breaks[0]?.[0]), ...lines].join('\n')
}
