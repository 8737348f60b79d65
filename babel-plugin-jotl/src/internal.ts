// For JOTL's other packages. Nothing here is public, and any of it may change.

// Compiling, step by step
export { COMPILED_MARK, draftSource, finish, finishUnlifted, liftDeepMarkup, print } from './compile'
export { decodeSource } from './decode'
export { hash } from './hash'
export { linearUids } from './linear-uids'
export type { Component, Module } from './module'
export {
  checkOptions,
  OPTION_RULES,
  type ExtractedSheet,
  type InternalOptions,
  type OptionRules,
  type Options,
} from './options'
export { staticPage, type Draft } from './pipeline'
export { checkSolidVersion, hasSupportedSolid } from './solid-version'
export type { ComponentSource, ModuleSummary } from './summary'

// Diagnostics
export { areas, catalogue, type ArgsOf, type Code } from './diagnostics/catalogue'
export { CompileError } from './diagnostics/compile-error'
export { isError, type Diagnostic, type Fix, type Range } from './diagnostics/diagnostic'
export { codeFrame, formatDiagnostic } from './diagnostics/frame'
export { didYouMean } from './diagnostics/message'
export { nearest } from './diagnostics/nearest'
export { Reporter } from './diagnostics/reporter'
export { Lines } from './lines'

// Syntax, and its tree
export {
  attribute,
  clone,
  element,
  findAttribute,
  isComponentName,
  keyOf,
  stringOf,
  tagOf,
  textOf,
  valueOf,
  walk,
  type Attribute,
  type Child,
} from './nodes'
export { fileNotesOf, notesOf, spanOf, type Span } from './notes'
export { JOT, parseFile } from './parser'
export { CodeLexer } from './parser/code-lexer'
export { commonIndent, VERBATIM_TAGS } from './parser/dedent'
export { findShorthands } from './parser/shorthand-functions'

// Tags and attributes
export { describeLayoutAttributes, layoutAttribute } from './passes/layout/attributes'
export { typed } from './passes/markup/attributes'
export { eventAttribute, isDeferredCall } from './passes/markup/handlers'
export { obstacleTo, rejectsText } from './passes/markup/nesting'
export type { Ancestor } from './passes/markup/place'
export { readsAsCss } from './passes/markup/styling'
export { isFlow, leavesOf, renderFunctionOf, showsOnly } from './passes/markup/written'
export { FLOW_COMPONENTS } from './solid'
export { VOCABULARY, type Tag } from './vocabulary'
export { BACK_TO_HTML, BOOLEAN_ATTRIBUTES, HTML_TAGS, MATH_TAGS, SVG_TAGS, VOID_TAGS, words } from './vocabulary/html'

// Building pages
export { findComponent, type OutlineLoader } from './outline'
export { headCalls, staticHead } from './passes/head'
export { importServerState } from './passes/server-state'
export { elementHtml, escapeText, staticHtml } from './passes/static-html'
export { cssIdentity } from './passes/styles/identity'

// What scripts declare
export type { Declared, Names, NameUse } from './passes/script/describe'

/** Loaded on demand, as it needs Babel's traversal. */
export const loadDescriber = (): typeof import('./passes/script/describe') => require('./passes/script/describe')
export { guardValues } from './passes/guard-values'
export { markForeignMarkup } from './passes/mark-markup'
