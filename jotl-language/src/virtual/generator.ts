import type { Span } from 'babel-plugin-jotl/internal'
import type { Analysis } from './analysis'
import type { Outline } from './outline'
import type { Writer } from './writer'

/** The specifier by which checked code imports `types/jotl.d.ts`. */
export const HELPER_MODULE = 'jotl-language/types'

/** Places in the checked code at which the editor can ask TypeScript what fits. */
export interface Landmarks {
  /** Each stretch of markup with names of its own, outermost first, and a place where those are in scope. */
  scopes: (Span & { at: number })[]
  /** By the offset of a component's element: the object that holds its props. */
  props: Map<number, number>
  /** Where in the source a new `>> import` goes. A file without directives has no such place. */
  imports?: number
}

/** What the functions that write one file's checked code share. */
export interface Generator extends Analysis, Landmarks {
  out: Writer
  outline: Outline
  /** The conditions that hold where the markup now being written shows. */
  guards: string[]
}
