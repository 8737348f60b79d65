/** Follows a component's name in the export of its pruned copy: `Layout$pruned`, `default$pruned`. */
export const PRUNED = '$pruned'

/** What a caller must know to use a component's pruned copy. */
export interface PrunedComponent {
  /** The props that hold content, and whether each is created just once, while the page hydrates. */
  content: Map<string, boolean>
  /** The props that the browser's copy still reads, or undefined when it may read any. */
  reads?: Set<string>
}

/** What a module's importers must know of it. Exports go by name, and the default one is `default`. */
export interface ModuleFacts {
  /** The exports that neither change nor attach anything in the browser, or `all`. */
  still: ReadonlySet<string> | 'all'
  pruned: ReadonlyMap<string, PrunedComponent>
  /** Whether loading it, or what it imports, does something. */
  hasEffects: boolean
  /** Whether it, or what it imports, sets meta in the browser. */
  setsMeta: boolean
}

/** A module that cannot reach Solid: data, or plain functions. */
export const PLAIN_MODULE: ModuleFacts = { still: 'all', pruned: new Map(), hasEffects: false, setsMeta: false }

/** A module that nothing is known of. */
export const OPAQUE_MODULE: ModuleFacts = { still: new Set(), pruned: new Map(), hasEffects: true, setsMeta: false }
