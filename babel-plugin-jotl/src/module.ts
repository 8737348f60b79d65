// A parsed file, sorted by what its parts are for. It holds the parser's own nodes, which the passes rewrite in place.
import type * as t from '@babel/types'
import type { Child } from './nodes'

/** CSS that a component needs. Layers go into the head in this order, after the preset. */
export interface Stylesheet {
  layer: 'layout' | 'link' | 'inline' | 'responsive'
  /** The CSS, or for a link its address. */
  text: string
}

/** What stands at the top level of a file, or inside one `>> component`. */
export interface Section {
  /** The statements of its scripts, in order, without imports. */
  statements: t.Statement[]
  /** Its scripts' directives, such as "use server". */
  directives: t.Directive[]
  /** Its `<jotl:meta>` elements. */
  metas: t.JSXElement[]
  /** Its `<jotl:style>` elements. The CSS is the one string child. */
  styles: t.JSXElement[]
}

export interface Component extends Section {
  id: t.Identifier
  /** The whole `>> component`, or for a top-level document that document. */
  range: t.Node
  /** Whether it is `Default`, made from a top-level document. Its scripts, meta and styles are then the module's. */
  implicit: boolean
  propsType?: t.TSType
  /** The document's children. */
  markup: Child[]
  /** CSS that the markup's attributes need. */
  sheets: Stylesheet[]
  /** What the passes add to run after the script and before the markup, such as `ensureGlobalStyle(…)`. */
  setup: t.Statement[]
}

export interface Module extends Section {
  imports: t.ImportDeclaration[]
  /** The first is the default export. */
  components: Component[]
}

/** A component as the function that it has become, `export function Name(props) { script; setup; return markup }`. */
export interface ComponentFunction {
  component: Component
  declaration: t.FunctionDeclaration
}
