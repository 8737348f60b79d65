// The head as `>> meta` and `>> style`.
import { draftSource, words, type Reporter } from 'babel-plugin-jotl/internal'
import { faultOfName, printPair, quote } from './attributes'
import { attributeOf, isElement, placeOf, textIn, type SourceElement, type SourcePage } from './source'
import { classesIn } from './tree'

const DEFAULT_VIEWPORT = /^width=device-width, ?initial-scale=([\d.]+)$/
/** Keys of `>> meta` that give something else than `<meta name>`. */
const SPECIAL_KEYS = words('canonical charset dir icon lang scale title')
const NO_PLACE = 'JOTL writes this element itself.'

export class Head {
  private readonly meta = new Map<string, string>()
  private readonly styles: string[] = []
  private hasInlineStyle = false
  /** Only a page that JOTL built has it. Any other would look different with it. */
  private preset = false

  constructor(private readonly reporter: Reporter) {}

  read({ html, head, body }: SourcePage): void {
    for (const key of ['lang', 'dir']) if (attributeOf(html, key)) this.set(key, attributeOf(html, key)!, html)
    this.dropAttributes(html, 'lang dir xml:lang xmlns', NO_PLACE)
    this.dropAttributes(head, '', NO_PLACE)
    this.dropAttributes(body, '', `${NO_PLACE} Put it on a block around the content, or style \`body\` in CSS.`)
    for (const element of head.childNodes.filter(isElement)) {
      const reason = this.take(element)
      if (reason) this.reporter.report('dropped-element', placeOf(element), element.tagName, reason)
    }
  }

  print(): string[] {
    const pairs = [...this.meta].map(([key, value]) =>
      key === 'title' ? `title=${quote(value)}` : printPair(key, value),
    )
    const meta = pairs.join(' ').length > 80 ? `\n${pairs.map((pair) => `  ${pair}\n`).join('')}` : pairs.join(' ')
    return [...(meta ? [`>> meta [${meta}]`] : []), ...(this.preset ? [] : ['>> style [preset=none]']), ...this.styles]
  }

  /** Takes a stylesheet, an icon or a canonical address, and says whether the link was one of them. */
  takeLink(link: SourceElement): boolean {
    const rel = classesIn(attributeOf(link, 'rel')?.toLowerCase())
      .filter((word) => word !== 'shortcut')
      .join(' ')
    const href = attributeOf(link, 'href')
    if (!href || !['stylesheet', 'icon', 'canonical'].includes(rel)) return false
    this.dropAttributes(link, `rel href type ${rel === 'stylesheet' ? 'media' : ''}`, 'JOTL takes only the address.')
    if (rel !== 'stylesheet') this.set(rel, href, link)
    // JOTL puts links before inline styles, so an import keeps a later one in its place in the cascade.
    else if (mediaOf(link) || this.hasInlineStyle) {
      return this.addCss(`@import url(${JSON.stringify(href)}) ${mediaOf(link)};`)
    } else this.styles.push(`>> style [ref=${quote(href)}]`)
    return true
  }

  /** Gives the reason if the element cannot be kept. */
  private take(element: SourceElement): string | undefined {
    switch (element.tagName) {
      case 'title':
        return void this.set(
          'title',
          textIn(element)
            .replace(/[ \t\n\f\r]+/g, ' ')
            .trim(),
          element,
        )
      case 'meta':
        return this.takeMeta(element)
      case 'link':
        return this.takeLink(element) ? undefined : 'JOTL has links only for a stylesheet, `icon` and `canonical`.'
      case 'style':
        return this.takeStyle(element) ? undefined : 'its braces do not match. Mend the CSS, and convert again.'
      case 'script':
        return 'the head holds no scripts in JOTL. Move it into the body and convert again, or rewrite it in `>> script`.'
      default:
        return 'JOTL has no place for it in the head.'
    }
  }

  private takeMeta(meta: SourceElement): string | undefined {
    const header = attributeOf(meta, 'http-equiv')
    // The result is UTF-8, and a built page says so.
    if (attributeOf(meta, 'charset') !== undefined || header?.toLowerCase() === 'content-type') return undefined
    if (header !== undefined) return 'JOTL writes no `http-equiv`. Send this as a header if it is still needed.'
    const property = attributeOf(meta, 'property')
    const name = property && /^(?:og|twitter):/.test(property) ? property : attributeOf(meta, 'name')
    if (!name || faultOfName(name) || SPECIAL_KEYS.has(name)) return '`>> meta` has no key that gives it.'
    this.dropAttributes(meta, 'name property content', '`>> meta` takes only a name and its content.')
    const content = attributeOf(meta, 'content') ?? ''
    const scale = name === 'viewport' ? DEFAULT_VIEWPORT.exec(content)?.[1] : undefined
    if (scale === undefined) this.set(name.replace(/^(og|twitter):/, '$1_'), content, meta)
    else if (Number(scale) !== 1) this.set('scale', scale, meta)
  }

  private takeStyle(style: SourceElement): boolean {
    if (attributeOf(style, 'data-jotl-preset') !== undefined) return (this.preset = true)
    this.dropAttributes(style, 'type media data-jotl', '`>> style` takes only the CSS.')
    const css = textIn(style)
      .replace(/^\s*<!--|-->\s*$/g, '')
      .trim()
    return css === '' || this.addCss(mediaOf(style) ? `@media ${mediaOf(style)} {\n${css}\n}` : css)
  }

  private addCss(css: string): boolean {
    const directive = `>> style: {\n${css}\n}`
    if (draftSource(directive, {}).context.reporter.failed) return false
    this.styles.push(directive)
    return (this.hasInlineStyle = true)
  }

  private set(key: string, value: string, element: SourceElement): void {
    if (!this.meta.has(key)) this.meta.set(key, value)
    else if (this.meta.get(key) !== value) {
      const reason = `\`>> meta\` holds one \`${key}\`, and takes the first.`
      this.reporter.report('dropped-element', placeOf(element), element.tagName, reason)
    }
  }

  private dropAttributes(element: SourceElement, kept: string, reason: string): void {
    for (const { name } of element.attrs) {
      if (!words(kept).has(name))
        this.reporter.report('dropped-attribute', placeOf(element, name), name, element.tagName, reason)
    }
  }
}

function mediaOf(element: SourceElement): string {
  const media = attributeOf(element, 'media')?.trim() ?? ''
  return media === 'all' ? '' : media
}
