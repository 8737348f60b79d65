/** Every name of Solid's that compiled code uses, and its module. Any other helper comes from JOTL's runtime. */
export const SOLID_MODULES: Record<string, string> = {
  createDeferred: 'solid-js',
  createEffect: 'solid-js',
  createMemo: 'solid-js',
  createResource: 'solid-js',
  createSelector: 'solid-js',
  createSignal: 'solid-js',
  mergeProps: 'solid-js',
  onCleanup: 'solid-js',
  onMount: 'solid-js',
  splitProps: 'solid-js',
  untrack: 'solid-js',
  ErrorBoundary: 'solid-js',
  For: 'solid-js',
  Index: 'solid-js',
  Match: 'solid-js',
  Show: 'solid-js',
  Suspense: 'solid-js',
  SuspenseList: 'solid-js',
  Switch: 'solid-js',
  Dynamic: 'solid-js/web',
  Portal: 'solid-js/web',
}

/** The runtime's stand-ins for these on the server. */
export const ON_SERVER: Record<string, string> = {
  createSignal: 'createServerSignal',
  createMemo: 'createServerMemo',
  Dynamic: 'ServerDynamic',
}

/** The components that need no import: Solid's built-in ones and the runtime's ranges. */
export const FLOW_COMPONENTS = new Set([
  ...Object.keys(SOLID_MODULES).filter((name) => name[0] === name[0].toUpperCase()),
  'Repeat',
  'Range',
  'IndexRange',
])
