import type * as t from '@babel/types'
import type { Span } from '../notes'
import type { Scanner } from './scanner'

/** What the scanner is handed, so that it loads without Babel: `.jot` files and the tagged template each bring one. */
export interface Dialect {
  /** Parses the code in a range, sigils included. It reports what is wrong, and always gives a node. */
  expression(scanner: Scanner, range: Span): t.Expression
  /** The text of a character reference such as `&copy;`, or undefined if HTML defines none of that name. */
  character(reference: string): string | undefined
  /** In a tagged template, the interpolated value that the character at this offset stands for. */
  hole?(offset: number): t.Expression | undefined
}

/** What a tagged template's source holds in place of each `${…}`. */
export const HOLE = '\ufffc'
