/** Where a component that markup uses comes from: this file, or an import. `name` may be `default`. */
export interface ComponentSource {
  from?: string
  name: string
}

export interface ComponentSummary {
  /**
   * Whether it can change by itself: it has a handler, `bind`, `ref`, `use:`, an effect, `on_mount`, a portal or a
   * function that assigns state, or it renders a component that the compiler cannot trace.
   */
  live: boolean
  /** The components that it renders or mentions, other than the flow components. */
  uses: ComponentSource[]
}

/** What the page builder needs to know of a file to decide whether a page gets a script. */
export interface ModuleSummary {
  /** Whether the top-level script can change something by itself. */
  live: boolean
  /** By name. The first is also the default export. */
  components: Map<string, ComponentSummary>
}
