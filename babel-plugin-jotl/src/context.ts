import type * as t from '@babel/types'
import type { Reporter } from './diagnostics/reporter'
import { identifier, string, walk } from './nodes'
import type { Settings } from './options'
import type { Outline } from './outline'
import { SOLID_MODULES } from './solid'

/** What the passes over one file share: its settings, its diagnostics, and the names that they add. */
export class Context {
  private readonly helpers = new Map<string, string>()
  private readonly locals = new Map<string, string>()
  private readonly suffixes = new Map<string, number>()
  private taken?: Set<string>
  /** Missing for a tagged template, which is not a file. */
  outline?: Outline

  /** `code` is every piece of the user's code in the file, and is read only when a first name is asked for. */
  constructor(
    readonly settings: Settings,
    readonly reporter: Reporter,
    private readonly code: t.Node[],
  ) {}

  /** A name like `base` that nothing in the file uses. */
  freshName(base: string): string {
    const taken = (this.taken ??= namesIn(this.code))
    let suffix = this.suffixes.get(base) ?? 1
    let name = base
    while (taken.has(name)) name = base + ++suffix
    this.suffixes.set(base, suffix)
    taken.add(name)
    return name
  }

  /** A name for a generated parameter. Every use of one `base` shares it, as no code of the user's can refer to it. */
  localName(base: string): string {
    let name = this.locals.get(base)
    if (!name) this.locals.set(base, (name = this.freshName(base)))
    return name
  }

  /** A reference to one of Solid's functions or the runtime's, which the module will import. */
  helper(name: string): t.Identifier {
    let local = this.helpers.get(name)
    if (!local) this.helpers.set(name, (local = this.freshName(name)))
    return identifier(local)
  }

  /** Whether `local` is a name that `helper` has given out. */
  isHelper(local: string): boolean {
    for (const name of this.helpers.values()) if (name === local) return true
    return false
  }

  helperImports(): t.ImportDeclaration[] {
    const imports = new Map<string, t.ImportSpecifier[]>()
    for (const [name, local] of [...this.helpers].sort(([a], [b]) => (a < b ? -1 : 1))) {
      const from = SOLID_MODULES[name] ?? this.settings.runtime
      const specifier: t.ImportSpecifier = {
        type: 'ImportSpecifier',
        imported: identifier(name),
        local: identifier(local),
      }
      imports.set(from, [...(imports.get(from) ?? []), specifier])
    }
    return [...imports].map(([from, specifiers]) => ({ type: 'ImportDeclaration', specifiers, source: string(from) }))
  }
}

function namesIn(code: t.Node[]): Set<string> {
  const names = new Set<string>()
  for (const root of code) walk(root, (node) => node.type === 'Identifier' && names.add(node.name))
  return names
}
