import fs from 'node:fs'
import { isAsset } from '../discover/folder'
import { cssLinks } from './links'
import type { Published } from './publisher'

export interface Copy {
  kind: 'copy'
  from: string
}

/** Chooses the files of a site's folder that are published beside its pages. */
export class Copies {
  private readonly copies = new Map<string, Copy>()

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

  /** A source, or a file below a `_` name, is copied only if a page or a copied stylesheet links to it. */
  select(inputs: Map<string, string>, published: Published[], imported: Set<string>): [string, Copy][] {
    const wanted = new Set(published.flatMap(({ links }) => links.map(({ target }) => target)))
    for (const [name, file] of this.isWhole ? inputs : []) if (isAsset(name) && !imported.has(file)) wanted.add(name)
    // A set's loop also visits what is added meanwhile.
    for (const name of wanted) {
      const css = name.endsWith('.css') ? readOrEmpty(inputs.get(name)) : ''
      for (const { target } of cssLinks(css, name, this.base)) wanted.add(target)
    }
    const copied = [...inputs].filter(([name]) => wanted.has(name))
    return copied.map(([name, from]) => {
      if (!this.copies.has(from)) this.copies.set(from, { kind: 'copy', from })
      return [name, this.copies.get(from)!]
    })
  }
}

/** Whoever copies a file that cannot be read says so. */
function readOrEmpty(file: string | undefined): string {
  try {
    return file ? fs.readFileSync(file, 'utf8') : ''
  } catch {
    return ''
  }
}
