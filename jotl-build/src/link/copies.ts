import { isUtf8 } from 'node:buffer'
import fs from 'node:fs'
import { isAsset, isJot } from '../discover/folder'
import { rewriteCss } from './css-addresses'
import { LinkRewriter, type Link } from './links'
import type { Published, TextOutput } from './publisher'
import { assetsOfScripts } from './script-assets'

export interface Copy {
  kind: 'copy'
  from: string
}

/** A file as it is published, with the links in it if it is a stylesheet. */
interface Copied {
  output: Copy | TextOutput
  links: Link[]
}

/** Chooses the files of a site's folder that are published beside its pages. */
export class Copies {
  /** By path and then by name, since symbolic links can give one file several names. */
  private readonly copies = new Map<string, Map<string, Copied>>()

  constructor(
    private readonly base: string,
    private readonly isWhole: boolean,
  ) {}

  changed(file: string): void {
    this.copies.delete(file)
  }

  watched(): string[] {
    return [...this.copies.keys()]
  }

  /** Code, an imported file or a file below a `_` name is copied only if a page or a copied stylesheet refers to it. */
  select(inputs: Map<string, string>, pages: Published[], imported: Set<string>): [string, Copied['output']][] {
    const wanted = new Set<string>()
    for (const { links } of pages) for (const { target } of links) wanted.add(target)
    const unpublished = new Map<string, { isImported: boolean }>()
    for (const [name, file] of inputs) {
      const isImported = imported.has(file)
      if (this.isWhole && isAsset(name) && !isImported) wanted.add(name)
      else if (!wanted.has(name) && !isJot(name)) unpublished.set(name, { isImported })
    }
    for (const name of assetsOfScripts(pages, unpublished, this.base)) wanted.add(name)

    const outputs = new Map<string, Copied['output']>()
    // A set's loop also visits what is added meanwhile.
    for (const name of wanted) {
      const file = inputs.get(name)
      if (file === undefined || isJot(name)) continue
      const { output, links } = this.copyOf(name, file)
      outputs.set(name, output)
      for (const { target } of links) wanted.add(target)
    }
    return [...inputs.keys()].filter((name) => outputs.has(name)).map((name) => [name, outputs.get(name)!])
  }

  private copyOf(name: string, from: string): Copied {
    const byName = this.copies.get(from) ?? new Map<string, Copied>()
    this.copies.set(from, byName)
    if (!byName.has(name)) byName.set(name, this.read(name, from))
    return byName.get(name)!
  }

  private read(name: string, from: string): Copied {
    const copy: Copy = { kind: 'copy', from }
    if (!isStylesheet(name)) return { output: copy, links: [] }
    const { links } = new LinkRewriter(this.base).css(readOrEmpty(from).toString(), name)
    const text = rebasedStylesheet(name, from, this.base)
    return { output: text === undefined ? copy : { kind: 'style', text }, links }
  }
}

const isStylesheet = (name: string): boolean => /\.css$/i.test(name)

/** The text of a copied stylesheet as it is served below `base`, or undefined if the file is served as it is. */
export function rebasedStylesheet(name: string, file: string, base: string): string | undefined {
  if (base === '/' || !isStylesheet(name)) return undefined
  const bytes = readOrEmpty(file)
  const css = bytes.toString()
  const text = rewriteCss(css, base)
  // Text in another encoding would not survive being written as UTF-8.
  return text !== css && isUtf8(bytes) ? text : undefined
}

/** Whoever copies a file that cannot be read says so. */
function readOrEmpty(file: string): Buffer {
  try {
    return fs.readFileSync(file)
  } catch {
    return Buffer.alloc(0)
  }
}
