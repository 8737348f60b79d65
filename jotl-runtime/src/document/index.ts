// For JOTL's own packages. It loads no Solid, so that a static page does not wait for it.
export type { Head, Layer, Stylesheet } from './head'
export { escapeHtml } from './markup'
export { normalizeMeta, targetOf } from './meta'
export { writeDocument, type DocumentParts } from './write-document'
export { emptyHead, HEAD_HELPERS, headOf, type HeadRecord } from './record'
export { VALUE_HELPERS } from './value-helpers'
export { scanTags } from './scan-tags'
export { withTableBody } from './table-parts'
