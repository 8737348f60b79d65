/** The layers of the cascade after the preset, weakest first. */
export const LAYERS = ['layout', 'link', 'inline', 'responsive'] as const

export type Layer = (typeof LAYERS)[number]

export interface Stylesheet {
  layer: Layer
  /** The CSS, or for a link its address. */
  text: string
  /** By which a page's script knows that the sheet is there already. */
  id?: string
}

/** What goes before a page's body, as plain data. */
export interface Head {
  /** By the keys of `>> meta`. */
  meta: Record<string, string>
  /** In any order of layers. Within a layer, the later sheet wins. */
  sheets: Stylesheet[]
  /** Whether the page gets the preset. It does unless this is false. */
  preset?: boolean
  /** Markup that a library has added through Solid's `useAssets`. */
  assets?: string
}

/** A selector for the head's element before which a newly arrived sheet of this layer belongs. */
export function successorOf(layer: Layer): string {
  const layers = LAYERS.slice(LAYERS.indexOf(layer))
  // Stylesheets that are not JOTL's rank with the links.
  const foreign = ':is(style,[rel=stylesheet]):not([data-jotl],[data-jotl-preset])'
  return layers.map((name) => (name === 'link' ? foreign : `[data-jotl^=${name}]`)).join()
}
