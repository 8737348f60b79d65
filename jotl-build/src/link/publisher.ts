import { writeDocument, type Layer } from 'jotl-runtime/document'
import { joinHeadLines, mapCss, minifyCss } from './minify'
import type { SiteOptions } from '../options'
import { summarisePage, type PageSummary } from '../summary'
import type { Chunk, Page } from '../types'
import { isMovable, rewriteCss } from './css-addresses'
import { LinkRewriter, type Link } from './links'
import { normalizeBase } from '../discover/routes'

export interface TextOutput {
  kind: 'page' | 'script' | 'style'
  text: string
  /** For a page, if the build was asked to explain its scripts. */
  summary?: PageSummary
}

/** A page as it is served, with the files that it needs. */
export interface Published {
  route: string
  output: TextOutput
  assets: [name: string, output: TextOutput][]
  links: Link[]
  /** The JSON that its script reads. */
  state?: string
}

const ASSETS = 'assets'

/** Generated rules shorter than this cost less in the page than a request would. */
const SHORT_CSS = 1024

/** Puts pages together around stylesheets and scripts that they share, each named for its content. */
export class Publisher {
  private readonly base: string
  private readonly rewriter: LinkRewriter
  private readonly movable = new Map<string, boolean>()
  private readonly minified = new Map<string, string>()
  private readonly sheets = new Map<string, Published['assets'][number]>()
  private readonly parts = new Map<string, Published['assets'][number]>()
  private readonly scripts = new Map<Chunk, TextOutput>()

  constructor(
    private readonly options: SiteOptions,
    private readonly explains = false,
  ) {
    this.base = normalizeBase(options.base)
    this.rewriter = new LinkRewriter(this.base)
  }

  publish(page: Page, route: string): Published {
    const { head, body, state, chunks } = page
    // Relative addresses let a site be moved or opened from the disk. A host shows its 404 page at any depth.
    const isRelative = this.base === '/' && route !== '404.html'
    const prefix = isRelative ? '../'.repeat(route.split('/').length - 1) : this.base
    const assets: Published['assets'] = chunks.map((chunk) => [`${ASSETS}/${chunk.fileName}`, this.script(chunk)])
    const script = assets[0] && { src: prefix + assets[0][0] }
    const data = (page.parts ?? []).map((json) => this.part(json))
    const parts = data.map(([name]) => ({ src: prefix + name }))
    assets.push(...data)
    const inSheets: Link[] = []
    const linkTo = (css: string, layer: Layer | 'preset') => {
      if (layer !== 'preset') {
        const isShort = layer !== 'inline' && css.length < SHORT_CSS
        if (isShort || !remember(this.movable, css, isMovable)) return undefined
        inSheets.push(...this.rewriter.css(css, route).links)
      }
      const sheet = layer === 'preset' ? this.sheet(this.minify(css), 'preset') : this.sheet(css, 'style')
      assets.push(sheet)
      return prefix + sheet[0]
    }
    const document = writeDocument({
      head: mapCss(head, (css) => this.minify(css)),
      body,
      state,
      parts,
      script,
      linkTo,
    })
    const { text, links } = this.rewriter.html(this.options.minify ? joinHeadLines(document) : document, route)
    const summary = this.explains ? summarisePage(page) : undefined
    return { route, output: { kind: 'page', text, summary }, assets, links: links.concat(inSheets), state }
  }

  private minify(css: string): string {
    return this.options.minify ? remember(this.minified, css, minifyCss) : css
  }

  private sheet(css: string, stem: string): Published['assets'][number] {
    return remember(this.sheets, css, () => {
      const text = rewriteCss(css, this.base)
      return [`${ASSETS}/${stem}-${hashOf(text)}.css`, { kind: 'style', text }]
    })
  }

  /** A large value as a script, which unlike a fetched file is there before the page's own script starts. */
  private part(json: string): Published['assets'][number] {
    return remember(this.parts, json, () => {
      const text = `(self.$jotlParts??=[]).push(${json})\n`
      return [`${ASSETS}/data-${hashOf(text)}.js`, { kind: 'script', text }]
    })
  }

  private script(chunk: Chunk): TextOutput {
    return remember(this.scripts, chunk, () => ({ kind: 'script', text: chunk.code }))
  }
}

function hashOf(text: string): string {
  const { createHash } = require('node:crypto') as typeof import('node:crypto')
  return createHash('sha256').update(text).digest('hex').slice(0, 8)
}

function remember<Key, Value>(known: Map<Key, Value>, key: Key, make: (key: Key) => Value): Value {
  if (!known.has(key)) known.set(key, make(key))
  return known.get(key)!
}
