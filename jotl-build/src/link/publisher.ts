import { writeDocument, type Layer } from 'jotl-runtime/document'
import { joinHeadLines, mapCss, minifyCss } from './minify'
import type { SiteOptions } from '../options'
import type { Chunk, Page } from '../types'
import { cssLinks, isMovable, mendCss, mendLinks, type Link } from './links'
import { normalizeBase } from '../discover/routes'

export interface TextOutput {
  kind: 'page' | 'script' | 'style'
  text: string
}

/** A page as it is served, with the files that it needs. */
export interface Published {
  route: string
  output: TextOutput
  assets: [name: string, output: TextOutput][]
  links: Link[]
}

const ASSETS = 'assets'

/** Generated rules shorter than this cost less in the page than a request would. */
const SHORT_CSS = 1024

/** Puts pages together around stylesheets and scripts that they share, each named for its content. */
export class Publisher {
  private readonly base: string
  private readonly minified = new Map<string, string>()
  private readonly sheets = new Map<string, Published['assets'][number]>()
  private readonly scripts = new Map<Chunk, TextOutput>()

  constructor(private readonly options: SiteOptions) {
    this.base = normalizeBase(options.base)
  }

  publish({ head, body, state, chunks }: Page, route: string): Published {
    // Relative addresses let a site be moved or opened from the disk. A host shows its 404 page at any depth.
    const isRelative = this.base === '/' && route !== '404.html'
    const prefix = isRelative ? '../'.repeat(route.split('/').length - 1) : this.base
    const assets: Published['assets'] = chunks.map((chunk) => [`${ASSETS}/${chunk.fileName}`, this.script(chunk)])
    const script = assets[0] && { src: prefix + assets[0][0] }
    const linkTo = (css: string, layer: Layer | 'preset') => {
      if (layer !== 'preset' && (!isMovable(css) || (layer !== 'inline' && css.length < SHORT_CSS))) return undefined
      const sheet = this.sheet(layer === 'preset' ? this.finish(css) : css, layer === 'preset' ? 'preset' : 'style')
      assets.push(sheet)
      return prefix + sheet[0]
    }
    const document = writeDocument({ head: mapCss(head, (css) => this.finish(css)), body, state, script, linkTo })
    const { html, links } = mendLinks(this.options.minify ? joinHeadLines(document) : document, route, this.base)
    const loaded = head.sheets.flatMap(({ layer, text }) => (layer === 'link' ? [] : cssLinks(text, route, this.base)))
    return { route, output: { kind: 'page', text: html }, assets, links: links.concat(loaded) }
  }

  private finish(css: string): string {
    const mended = mendCss(css, this.base)
    return this.options.minify ? remember(this.minified, mended, minifyCss) : mended
  }

  private sheet(css: string, stem: string): Published['assets'][number] {
    return remember(this.sheets, css, () => {
      const { createHash } = require('node:crypto') as typeof import('node:crypto')
      const hash = createHash('sha256').update(css).digest('hex').slice(0, 8)
      return [`${ASSETS}/${stem}-${hash}.css`, { kind: 'style', text: css }]
    })
  }

  private script(chunk: Chunk): TextOutput {
    return remember(this.scripts, chunk, () => ({ kind: 'script', text: chunk.code }))
  }
}

function remember<Key, Value>(known: Map<Key, Value>, key: Key, make: (key: Key) => Value): Value {
  if (!known.has(key)) known.set(key, make(key))
  return known.get(key)!
}
