import fs from 'node:fs'
import path from 'node:path'
import { checkOptions, type Diagnostic } from 'babel-plugin-jotl/internal'
import { writeDocument } from 'jotl-runtime/document'
import { PageBuilder } from './builder'
import { joinHeadLines, mapCss, minifyCss } from './link/minify'
import { PAGE_RULES, type PageOptions } from './options'
import { isError } from './sources'
import type { Page } from './types'

export interface RenderPageOptions extends PageOptions {
  /** The file's path, from which its imports resolve. The file itself need not exist. */
  id?: string
  /** For the page's component. They must be data, since they cross to another thread and perhaps to the browser. */
  props?: object
}

export interface RenderedPage {
  html: string
  warnings: Diagnostic[]
}

/** Compiles and runs a `.jot` source, and gives one self-contained page. Throws a CompileError for faults in the input. */
export async function renderPage(source: string, options: RenderPageOptions = {}): Promise<RenderedPage> {
  if (typeof source !== 'string') throw new TypeError('`renderPage` takes the text of a .jot file, as a string.')
  checkOptions(options, { ...PAGE_RULES, id: 'string', props: 'object' })
  const { id: name = 'input.jot', props } = options
  const id = inRealFolder(path.resolve(name))
  const builder = new PageBuilder(path.dirname(id), options, { form: 'inline' })
  builder.sources.provide(id, source)
  builder.sources.provide(name, source)
  const [result] = await builder.build([{ id, props }])
  const diagnostics = result.diagnostics.map((each) => (each.id === id ? { ...each, id: name } : each))
  if (diagnostics.some(isError)) throw builder.sources.error(diagnostics)
  return { html: selfContained(result.pages[0], options), warnings: diagnostics }
}

/** esbuild follows links, such as that of macOS's temporary folder, and its paths must match ours. */
function inRealFolder(file: string): string {
  const folder = path.dirname(file)
  return folder !== process.cwd() && fs.existsSync(folder)
    ? path.join(fs.realpathSync(folder), path.basename(file))
    : file
}

/** A page with its styles and its script inside it. */
export function selfContained({ head, body, state, parts, chunks: [script] }: Page, { minify }: PageOptions): string {
  if (!minify) return writeDocument({ head, body, state, parts, script })
  const { BASE_CSS } = require('jotl-runtime/styles') as typeof import('jotl-runtime/styles')
  const html = writeDocument({ head: mapCss(head, minifyCss), body, state, parts, script })
  return joinHeadLines(head.preset === false ? html : html.replace(BASE_CSS, minifyCss))
}
