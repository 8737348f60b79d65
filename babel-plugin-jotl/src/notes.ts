// What the parser and the passes note on standard nodes. Notes live in `extra`, which Babel keeps and ignores.
import type * as t from '@babel/types'
import type { Diagnostic } from './diagnostics/diagnostic'

export interface Span {
  start: number
  end: number
}

export interface Notes {
  /** Identifier: the sigil that it was written with. The range covers the name, which for `$` includes the sigil. */
  sigil?: '&' | '@' | '$'
  /** Identifier: it stands in running text, so a message may offer the escape. */
  inText?: boolean
  /** Identifier: it is all of a `{ … }` in running text, and so must be declared. */
  lone?: boolean
  /**
   * Expression: it is the whole value of a handler on an element, or of a handler prop, `ref`, `use:` or `component`.
   * It is never unwrapped at run time.
   */
  whole?: 'handler' | 'prop' | 'ref'
  /** Parameter from `~ for` or `as`, a name or a pattern: what the function is handed. */
  receives?: 'value' | 'accessor' | 'unknown'
  /** ArrowFunctionExpression: it is the body of a loop, or content that `as` hands over. */
  renders?: boolean
  /** AssignmentExpression: it is the write of a `bind`. */
  binds?: boolean
  /** Expression: it is what a `select` is bound to. */
  bound?: boolean
  /** Expression: it is the `value` that a spread on a `select` may or may not have. */
  spread?: boolean
  /** StringLiteral: an attribute's value without quotes. */
  bare?: boolean
  /** JSXAttribute: it is a responsive override. `text` is what stands in the parentheses. */
  breakpoint?: Span & { text: string }
  /** JSXElement: how it was written. `marker` is `**`, `_` or a backtick; `link` is `#'…'[…]`. */
  form?: 'block' | 'inline' | 'void' | 'item' | 'marker' | 'link' | 'fence'
  /** JSXElement: where its content lies, after the colon and before the closer, or between the braces. */
  content?: Span
  /** For messages. JSXElement that a tag implies, such as a table's `tbody`: that tag. A handler: its attribute. */
  written?: string
  /** JSXElement that a tag implies: the element that an item in it gives. */
  item?: string
  /** JSXElement: it is a table's implied `tbody`, and only a render can tell whether all that it holds are rows. */
  mayHoldSections?: boolean
  /** Lowered JSXElement: it is an `svg` or `math` element, or lies in one. */
  foreign?: 'root' | 'inner'
  /** MemberExpression: it is the prop that a `slot` shows. */
  slot?: boolean
  /** JSXSpreadAttribute: the keys that a `field` has taken for itself. */
  omits?: string[]
  /** JSXAttribute: a `prop:` or `use:` that only repeats an attribute, for a control that the user may have changed. */
  mirrors?: boolean
  /** `<jotl:document>`: the markup has no `>> document` around it. */
  loose?: boolean
  /** Statement: it comes from `>> import`, `>> export` or `>> component`, not from a script. */
  directive?: 'import' | 'export' | 'component'
}

const NO_NOTES: Notes = Object.freeze({})

export const notesOf = (node: t.Node): Notes => (node.extra as Notes | undefined) ?? NO_NOTES

export function note<N extends t.Node>(node: N, notes: Notes): N {
  node.extra = node.extra ? { ...node.extra, ...notes } : (notes as t.Node['extra'])
  return node
}

/** What a parsed file carries besides its nodes, as `file.extra.jotl`. */
export interface FileNotes {
  source: string
  diagnostics: Diagnostic[]
  /** Each `@name` in running text. It is text, but worth a warning when a script declares that function. */
  mentions: (Span & { name: string })[]
  /** Each `%` and `%{ … %}` comment. */
  comments: Span[]
  /** Whether a script, or the rest of the file, could not be read. */
  incomplete: boolean
}

export const fileNotesOf = (file: t.File): FileNotes | undefined => file.extra?.jotl as FileNotes | undefined

/** Every node that the parser makes from the source has offsets. */
export const spanOf = (node: t.Node): Span => ({ start: node.start!, end: node.end! })
