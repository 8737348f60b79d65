// `css: 'extract'`. It makes one file, because the cascade's layers run across modules.
import type { ExtractedSheet, ModuleSummary } from 'babel-plugin-jotl/internal'
import { BASE_CSS } from 'jotl-runtime/styles'
import type { OutputBundle, OutputChunk, PluginContext } from 'rollup'
import { isMovable } from 'jotl-build'

const LAYERS: ExtractedSheet['layer'][] = ['preset', 'layout', 'inline', 'responsive']

/** In the file a relative address would lead elsewhere, and an `@import` would come too late to count. */
export function isExtractable({ layer, text }: ExtractedSheet): boolean {
  if (layer === 'preset') return text === 'base'
  return layer !== 'link' && isMovable(text) && !/@import\b/i.test(text)
}

/** One file's sheets as a render would leave them: a component's come after those of the components that it uses. */
export function inCascadeOrder(sheets: ExtractedSheet[], { components }: ModuleSummary): ExtractedSheet[] {
  const usedBy = (name: string) => components.get(name)?.uses.flatMap((use) => (use.from ? [] : use.name)) ?? []
  const owners: (string | undefined)[] = leavesFirst([...components.keys()], usedBy)
  // The outermost component brings the top level's sheets, and its own win over those.
  owners.splice(-1, 0, undefined)
  return owners.flatMap((owner) => sheets.filter(({ component }) => component === owner))
}

/** Emits the sheets of every module in the build, and gives the file's name, unless there are none. */
export function emitCss(
  context: PluginContext,
  bundle: OutputBundle,
  finish = (css: string) => css,
): string | undefined {
  const importsOf = (id: string) => {
    const { importedIds = [], dynamicallyImportedIds = [] } = context.getModuleInfo(id) ?? {}
    return [...importedIds, ...dynamicallyImportedIds]
  }
  const entries = entryChunks(bundle).flatMap(({ facadeModuleId }) => facadeModuleId ?? [])
  // Modules load in no fixed order, and the file's name depends on its content.
  const ids = leavesFirst([...entries.sort(), ...[...context.getModuleIds()].sort()], importsOf)
  const sheets: ExtractedSheet[] = ids.flatMap((id) => context.getModuleInfo(id)?.meta.jotl?.sheets ?? [])
  const texts = LAYERS.flatMap((layer) =>
    sheets.filter((sheet) => sheet.layer === layer).map(({ text }) => (layer === 'preset' ? BASE_CSS : text)),
  )
  if (texts.length === 0) return undefined
  const source = finish(`${[...new Set(texts)].join('\n')}\n`)
  return context.getFileName(context.emitFile({ type: 'asset', name: 'styles.css', source }))
}

export const entryChunks = (bundle: OutputBundle): OutputChunk[] =>
  Object.values(bundle).filter((file): file is OutputChunk => file.type === 'chunk' && file.isEntry)

function leavesFirst(roots: string[], childrenOf: (name: string) => string[]): string[] {
  const seen = new Set<string>()
  const order: string[] = []
  const visit = (name: string): void => {
    if (seen.has(name)) return
    seen.add(name)
    childrenOf(name).forEach(visit)
    order.push(name)
  }
  roots.forEach(visit)
  return order
}
