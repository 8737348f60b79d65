// The first pass over a site's pages: reads each, parses it, and finishes it if none of its code has to run.
import { staticPage } from 'babel-plugin-jotl/internal'
import type { Inliner } from '../render/inline'
import { diagnosticsOf } from '../sources'
import type { PageRequest, PageResult } from '../types'
import type { Modules } from './modules'

/** What the first pass reads files through. Both remember what they have compiled. */
export interface FirstPassContext {
  modules: Modules
  inliner: Inliner
}

/** For each request, in order, its result, or undefined if the page has to run. */
export async function firstPass(
  context: FirstPassContext,
  requests: PageRequest[],
  onProgress: (text: string) => void,
): Promise<(PageResult | undefined)[]> {
  return requests.map((request, index) => {
    onProgress(`Compiling ${index + 1} of ${requests.length}`)
    const result = withoutRunning(context, request)
    // V8 keeps a string as the thousands of pieces that it was built from until something reads it, as this does.
    for (const { body } of result?.pages ?? []) body.charCodeAt(0)
    return result
  })
}

/** The result, when the page is static or does not compile. */
function withoutRunning({ modules, inliner }: FirstPassContext, request: PageRequest): PageResult | undefined {
  const { id, props, fromData, optional } = request
  const files = [id]
  if (modules.get(id)?.summary.components.size) return undefined
  try {
    const draft = modules.draft(id)
    const { reporter } = draft.context
    const page = fromData ? undefined : staticPage(draft)
    if (!page && draft.module.components.length > 0) {
      const inlined = fromData || props ? undefined : inliner.page(draft)
      if (!inlined) modules.compile(id, 'server', { draft })
      return inlined
    }
    if (!page && !optional && !reporter.failed) reporter.report('no-document', {})
    reporter.throwIfFailed()
    return { files, diagnostics: reporter.diagnostics, pages: page ? [{ ...page, chunks: [] }] : [] }
  } catch (error) {
    return { files, diagnostics: diagnosticsOf(error), pages: [] }
  }
}
