import path from 'node:path'
import type { Diagnostic } from 'babel-plugin-jotl/internal'
import type { OnProgress } from '../builder'
import type { SiteOptions } from '../options'
import { isPageSource, listSite } from '../discover/folder'
import { Linker, type SiteOutput } from '../link/linker'
import { Publisher, type Published } from '../link/publisher'
import { normalizeBase } from '../discover/routes'
import { relink } from './relink'
import { SitePages } from './site-pages'

export type { SiteOutput }

export interface SiteBuild {
  /** By their paths within the site, in an order that is safe to write: pages come after what they load. */
  files: Map<string, SiteOutput>
  diagnostics: Diagnostic[]
  /** How many pages were built anew. */
  rebuilt: number
}

export interface Selection {
  /** A folder inside the site that is no part of it. */
  skip?: string
  /** The paths of the only sources that give pages. Then only the files that they link to are copied. */
  only?: string[]
  /** Whether each page comes with the reasons for its script. */
  explains?: boolean
}

/** A folder of sources as the files of a site, in memory. */
export class Site {
  readonly pages: SitePages<Published>
  private readonly linker: Linker
  /** The folder's files at the last build. */
  private inputs?: Map<string, string>

  constructor(
    private readonly root: string,
    private readonly options: SiteOptions,
    private readonly selection: Selection = {},
  ) {
    const base = normalizeBase(options.base)
    this.pages = new SitePages(root, options, { form: 'shared', base, explains: selection.explains })
    this.linker = new Linker({ root, base, sources: this.pages.builder.sources, isWhole: !selection.only })
  }

  changed(file: string): void {
    this.pages.changed(file)
    this.linker.changed(file)
  }

  /** Every path whose change may change the site, whether or not it exists. */
  watched(): string[] {
    return [...this.pages.watched(), ...this.linker.watched()]
  }

  async build(onProgress?: OnProgress): Promise<SiteBuild> {
    const { skip, only } = this.selection
    const inputs = listSite(this.root, { skip })
    this.compareInputs(inputs)
    const sources = only
      ? only.map((id): [string, string] => [path.relative(this.root, id).replaceAll(path.sep, '/'), id])
      : [...inputs].filter(([name]) => isPageSource(name))
    this.pages.keepOnly(new Map(sources))
    const publisher = new Publisher(this.options, this.selection.explains)
    const publish = publisher.publish.bind(publisher)
    const rebuilt = await this.pages.refresh(sources, { publish, relink }, onProgress)

    const entries = sources.map(([name]) => this.pages.entries.get(name)!)
    const { files, diagnostics } = this.linker.link(entries, inputs, this.pages.dependencies())
    return { files, diagnostics, rebuilt }
  }

  /** Notes the files that came or went, since a watcher may report them late, or report only their folder. */
  private compareInputs(inputs: Map<string, string>): void {
    const before = this.inputs
    this.inputs = inputs
    if (!before) return this.pages.changes.start(inputs.values())
    const differing = new Set<string>()
    for (const [one, other] of [
      [before, inputs],
      [inputs, before],
    ]) {
      for (const [name, file] of one) if (other.get(name) !== file) differing.add(file).add(path.join(this.root, name))
    }
    for (const file of differing) this.changed(file)
  }
}
