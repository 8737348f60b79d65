import path from 'node:path'
import type { Metafile } from 'esbuild'

export interface Import {
  /** As written. */
  specifier: string
  /** The file that it leads to, unless it is one of Node's modules. */
  id?: string
}

export const isInstalled = (id: string): boolean => /[\\/]node_modules[\\/]/.test(id)

/** Which file imports which, less the insides of Solid and the runtime. */
export class Graph {
  private readonly imports = new Map<string, Import[]>()
  private readonly stylesheets = new Set<string>()

  constructor({ inputs }: Metafile, root: string, isOwn: (specifier: string) => boolean) {
    for (const [file, { imports }] of Object.entries(inputs)) {
      const edges = imports.map(({ path: target, original = target, external }) => ({
        specifier: original,
        id: external || isOwn(original) ? undefined : fileOf(root, target),
      }))
      // A file may be in a bundle more than once, with different queries.
      this.imports.set(fileOf(root, file), [...this.importsOf(fileOf(root, file)), ...edges])
      // One that is imported with `?raw` has another ending.
      if (file.endsWith('.css')) this.stylesheets.add(fileOf(root, file))
    }
  }

  isStylesheet(id: string): boolean {
    return this.stylesheets.has(id)
  }

  importsOf(id: string): Import[] {
    return this.imports.get(id) ?? []
  }

  /** A file and all that it imports, in the order in which they run. */
  filesOf(id: string): string[] {
    const seen = new Set<string>()
    const files: string[] = []
    const visit = (file: string) => {
      if (seen.has(file)) return
      seen.add(file)
      for (const next of this.importsOf(file)) if (next.id) visit(next.id)
      files.push(file)
    }
    visit(id)
    return files
  }
}

/** The metafile names a file by its relative path, with the query or the attributes that it was imported with. */
export const fileOf = (root: string, name: string) => path.resolve(root, name.replace(/(\?\w+| with \{.*\})$/, ''))
