import type * as t from '@babel/types'
import { FLOW_COMPONENTS } from '../../solid'
import { words } from '../../vocabulary/html'
import type { ModuleFacts } from './facts'

/** The calls that write to the head. */
export const HEAD_HELPERS = words('ensureGlobalStyle omitPreset useHeadOf useMeta usePreset')

/** What Solid and the runtime export that holds no state. One that is missing here only costs bytes. */
const STATELESS = new Set([
  // A `Suspense` is known by its hydration id, and a region that is left to the server counts none.
  ...[...FLOW_COMPONENTS].filter((name) => name !== 'Portal' && !name.startsWith('Suspense')),
  ...HEAD_HELPERS,
  ...words(`Key Slot asText children classes createMemo cssValue declarations dynamicProps elementProps headingTag inlineCss isChosen isTicked
    joinText layoutValue listOf mergeProps optionLabel optionValue rawText safeUrl scopeClass splitProps staticMarkup
    styleClasses untrack unwrap unwrapUnlessResource withDefault withFirstBreak withoutKeys`),
])

export interface Import {
  declaration: t.ImportDeclaration
  /** `default`, `*` or the export's name. */
  name: string
  /** Undefined for Solid and the runtime. */
  facts?: ModuleFacts
  still: boolean
}

/** A program's imports, by their local names. */
export function importsOf(
  program: t.Program,
  factsOf: (specifier: string) => ModuleFacts | undefined,
): Map<string, Import> {
  const imports = new Map<string, Import>()
  for (const declaration of program.body) {
    if (declaration.type !== 'ImportDeclaration') continue
    const facts = factsOf(declaration.source.value)
    for (const specifier of declaration.specifiers) {
      const name = importedName(specifier)
      const still = facts ? facts.still === 'all' || facts.still.has(name) : STATELESS.has(name)
      imports.set(specifier.local.name, { declaration, name, facts, still })
    }
  }
  return imports
}

function importedName(specifier: t.ImportDeclaration['specifiers'][number]): string {
  if (specifier.type !== 'ImportSpecifier') return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
  return specifier.imported.type === 'Identifier' ? specifier.imported.name : specifier.imported.value
}
