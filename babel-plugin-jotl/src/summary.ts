/** Where a component that markup uses comes from: this file, or an import. `name` may be `default`. */
export interface ComponentSource {
  from?: string
  name: string
}

export interface ComponentSummary {
  /** The components that it renders or mentions, other than the flow components. */
  uses: ComponentSource[]
}

/** The components of a file, for adapters that put their stylesheets in order. */
export interface ModuleSummary {
  /** By name. The first is also the default export. */
  components: Map<string, ComponentSummary>
}
