// Hot reload. Only code that was compiled for a development server imports this.
import { ensureGlobalStyle } from '../head/styles'
import { createRoot, getOwner, isServer, runWithOwner } from '../solid'
import { define, refresh, type Change, type Definition, type Run } from './components'
import { foreign } from './foreign'
import { Memory } from './memory'
import { replaceSheets, type Sheets } from './sheets'

/** The code of a script or of a view. */
interface Part {
  digest: string
  imports(): unknown[]
}

interface ModuleDescription {
  script: Part
  /** The first is the default export. */
  components: string[]
  /** What importers may hold beside the components. */
  exposes: 'nothing' | 'script' | 'imports'
  sheets: Sheets
}

interface ComponentDescription {
  script: Part
  view: Part
  hasRefs: boolean
}

/** Vite's `import.meta.hot`. */
interface HotContext {
  data: { jotl?: HotFile }
  invalidate(): void
  prune(callback: () => void): void
}

/** What lasts from one version of a file to the next. */
interface HotFile {
  definitions: Map<string, Definition & { description: ComponentDescription }>
  sheets: Sheets
  /** The last version that ran to its end. */
  applied?: ModuleDescription
  script?: { part?: Part; memory: Memory; dispose(): void }
}

function isSame(before: Part | undefined, after: Part): boolean {
  if (before?.digest !== after.digest) return false
  const [old, current] = [before.imports(), after.imports()]
  return current.every((value, index) => Object.is(value, old[index]))
}

/** Each version of a file calls this as it starts, and `apply` as it ends. */
export function hotModule(description: ModuleDescription, hot?: HotContext) {
  const isUpdate = !!hot?.data.jotl
  const file: HotFile = hot?.data.jotl ?? { definitions: new Map(), sheets: {} }
  if (hot) hot.data.jotl = file
  hot?.prune(() => replaceSheets(file, {}))
  if (isServer) file.sheets = description.sheets
  else replaceSheets(file, description.sheets)

  const isScriptNew = !isSame(file.script?.part, description.script)
  const script = isScriptNew ? startScript(file) : file.script!
  const changes = new Map<Definition, Change>()
  const edits: (() => void)[] = []

  return {
    kept: isScriptNew ? script.memory : script.memory.replay(),

    foreign,

    style(id: string): void {
      const [layer, text] = file.sheets[id] ?? []
      if (layer && layer !== 'preset') ensureGlobalStyle(id, text, layer)
    },

    /** Gives the same function for every version, so that importers need no update. */
    component(name: string, next: ComponentDescription, run: Run) {
      if (!file.definitions.has(name))
        file.definitions.set(name, Object.assign(define(name, run), { description: next }))
      const definition = file.definitions.get(name)!
      edits.push(() => {
        const change = isScriptNew ? 'script' : changeOf(definition.description, next)
        if (!change) return
        Object.assign(definition, { run, description: next })
        if (change === 'script') definition.revision++
        changes.set(definition, change)
      })
      return definition.component
    },

    apply(): void {
      const { applied } = file
      file.applied = description
      script.part = description.script
      if (!isUpdate) return
      // What failed the first time left nothing on the page to update.
      if (!applied || [...file.definitions.values()].some(({ hasFailed }) => hasFailed)) return location.reload()
      for (const edit of edits) edit()
      refresh(changes)
      if (leavesImportersBehind(applied, description, isScriptNew)) hot?.invalidate()
    },
  }
}

/** Ends the effects of the top-level script, and starts a run that takes over its state. */
function startScript(file: HotFile): NonNullable<HotFile['script']> {
  file.script?.dispose()
  return (file.script = createRoot((dispose) => {
    const owner = getOwner()
    return { memory: new Memory(file.script?.memory, false, (step) => runWithOwner(owner, step)), dispose }
  }, null))
}

function changeOf(before: ComponentDescription, after: ComponentDescription): Change | undefined {
  if (!isSame(before.script, after.script)) return 'script'
  if (isSame(before.view, after.view)) return undefined
  // What the script did to the old elements, it must do to the new.
  return after.hasRefs ? 'script' : 'view'
}

function leavesImportersBehind(before: ModuleDescription, after: ModuleDescription, isScriptNew: boolean): boolean {
  if (before.components[0] !== after.components[0]) return true
  if (before.components.some((name) => !after.components.includes(name))) return true
  return [before, after].some(({ exposes }) => exposes === 'imports' || (exposes === 'script' && isScriptNew))
}
