import type { Diagnostic } from 'babel-plugin-jotl/internal'
import type { Finding } from 'babel-plugin-jotl/islands'
import type { Head } from 'jotl-runtime/document'
import type { ScriptRequest } from './bundle/script-request'
import type { Read } from './reads'

export type { ScriptRequest }

export interface PageRequest {
  /** An absolute path. */
  id: string
  props?: object
  /** Whether the file's `pages` export lists its pages. */
  fromData?: boolean
  /** Whether a file without a document gives no page, rather than an error. */
  optional?: boolean
}

export interface Scripts {
  /** One minified script for each page, minified chunks that pages share, or one readable script with a source map. */
  form: 'inline' | 'shared' | 'debug'
  /** For the pages of a site, the path that it is served below. */
  base?: string
  /** Whether pages come with the reasons for their scripts. */
  explains?: boolean
}

export interface Chunk {
  /** The entry that it is, if it is one. */
  entry?: string
  fileName: string
  code: string
  /** Other chunks by their file names, and any module that was left outside. */
  imports: string[]
  dynamicImports: string[]
}

/** What the bundle step made of one request. */
export interface Script {
  /** The page's own chunk first, then all that it may load. */
  chunks: Chunk[]
  errors: Diagnostic[]
  /** The files that were read for it. */
  files: string[]
}

/** A page in parts, for the caller to put together with its assets inline or linked. */
export interface Page {
  params?: Record<string, unknown>
  head: Head
  body: string
  state?: string
  /** The large values that the state refers to. */
  parts?: string[]
  /** What the bundle step needs to make its script. A page on which nothing can change has none. */
  script?: ScriptRequest
  /** Its own chunk first, then all that it may load. It is empty until the bundle step. */
  chunks: Chunk[]
  /** Why it has its script, if the builder was asked to explain that. */
  findings?: Finding[]
}

/** What came of one source file. With an error among its diagnostics it has no pages. */
export interface PageResult {
  pages: Page[]
  diagnostics: Diagnostic[]
  /** The source and all that it imports. */
  files: string[]
  /** What its code read through `node:fs`, in sets that it may share with other results. */
  reads?: ReadonlySet<Read>[]
}
