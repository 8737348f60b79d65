// Indents HTML for reading. The parsed document is inert: it runs and loads nothing.
import { isBlockTag } from '../convert/white-space'

const HEAD_TAGS = /^(?:html|head|title|meta|link|style|script)$/

export function printHtml(html: string): string {
  const page = new DOMParser().parseFromString(html, 'text/html')
  const preset = page.querySelector('style[data-jotl-preset]')
  if (preset) preset.textContent = `/* ${(preset.textContent.length / 1000).toFixed(1)} kB, not shown */`
  return `<!DOCTYPE html>\n${printElement(page.documentElement, '')}\n`
}

const isBlock = (node: Node): node is Element =>
  node instanceof Element && (isBlockTag(node.localName, 'html') || HEAD_TAGS.test(node.localName))

function printElement(element: Element, indent: string): string {
  const children = [...element.childNodes]
  if (element.localName === 'pre' || !children.some(isBlock)) return indent + element.outerHTML

  const inner = `${indent}  `
  const lines: string[] = []
  const run = element.ownerDocument.createElement('div')
  const endRun = (): void => {
    if (run.innerHTML.trim()) lines.push(inner + run.innerHTML.trim())
    run.replaceChildren()
  }
  for (const child of children) {
    if (isBlock(child)) {
      endRun()
      lines.push(printElement(child, inner))
    } else if (!(child instanceof Comment)) run.append(child)
  }
  endRun()
  const closer = `</${element.localName}>`
  const opener = (element.cloneNode() as Element).outerHTML.slice(0, -closer.length)
  return [indent + opener, ...lines, indent + closer].join('\n')
}
