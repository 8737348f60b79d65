import { CompileError, Reporter, type Diagnostic } from 'babel-plugin-jotl/internal'
import { format } from '../format'
import { printDocument } from './blocks'
import { decodeHtml } from './decode'
import { spaceKeeper } from './exact-space'
import { Head } from './head'
import { readBody } from './read-body'
import { parsePage } from './source'
import { firstDifference } from './verify'

export interface Converted {
  /** Formatted JOTL. */
  code: string
  /** What could not be kept, by its place in `html`. */
  warnings: Diagnostic[]
  /** The HTML as text. */
  html: string
}

/** Turns a page or a fragment of HTML into JOTL that compiles to the same body. `id` names the HTML in warnings. */
export async function convert(bytes: Uint8Array, { id }: { id: string }): Promise<Converted> {
  const { text: html, encoding, lossy } = decodeHtml(bytes)
  const reporter = new Reporter(html, id)
  if (lossy) reporter.report('undecodable-html', { start: html.indexOf('\ufffd') }, encoding)

  const page = parsePage(html)
  const head = new Head(reporter)
  head.read(page)
  const keepsSpace = spaceKeeper(page.html)
  const body = readBody(page.body, { reporter, keepsSpace, takeLink: (link) => head.takeLink(link) })

  const document = ['>> document:', ...printDocument(body), '<< document'].join('\n')
  const printed = `${[...head.print(), document].join('\n\n')}\n`
  const code = await format(printed).catch((error: unknown) => {
    // The comparison below warns of a result that does not compile.
    if (error instanceof CompileError) return printed
    throw error
  })
  const difference = firstDifference(code, body, keepsSpace)
  if (difference) reporter.report('different-dom', difference)
  return { code, warnings: reporter.diagnostics, html }
}
