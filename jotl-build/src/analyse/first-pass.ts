// The first pass over a site's pages: reads each, parses it, and finishes it if none of its code has to run.
import { staticPage, type Draft } from 'babel-plugin-jotl/internal'
import { withNestingChecked } from '../nesting'
import type { Inliner } from '../render/inline'
import { diagnosticsOf } from '../sources'
import type { PageRequest, PageResult } from '../types'
import type { Modules } from './modules'
import { extractTemplate, type TemplateUse } from './templates'
import { threadsFor } from './thread-count'

/** What the first pass reads files through. Each thread has its own. */
export interface FirstPassContext {
  modules: Modules
  inliner: Inliner
}

/** What the first pass needs of a request. The props stay behind, as they may not be able to cross to a thread. */
export interface PageTask extends Omit<PageRequest, 'props'> {
  hasProps: boolean
}

/** What the first pass found out about one page. It is plain data, so that it can cross from a thread. */
export type Outcome =
  { kind: 'finished'; result: PageResult } | { kind: 'must-run'; template?: TemplateUse; draft?: Draft }

/** For each request, in order, its outcome. */
export async function firstPass(
  context: FirstPassContext,
  requests: PageRequest[],
  onProgress: (text: string) => void,
): Promise<Outcome[]> {
  const tasks = requests.map(({ props, ...request }): PageTask => ({ ...request, hasProps: Boolean(props) }))
  const report = (index: number): void => onProgress(`Compiling ${index + 1} of ${tasks.length}`)
  const threads = threadsFor(tasks.map(({ id }) => id))
  let outcomes: Outcome[] = []
  if (threads > 1) {
    // Loaded here, since a small site starts no thread.
    const { examineInThreads } = require('./first-pass-threads') as typeof import('./first-pass-threads')
    const examine = (task: PageTask): Outcome => examinePage(context, task)
    outcomes = await examineInThreads(tasks, { threads, options: context.modules.options, examine, report })
  }

  let drafts = 0
  return tasks.map((task, index) => {
    const outcome = outcomes[index] ?? examinePage(context, task, drafts < MAX_KEPT_DRAFTS)
    if ('draft' in outcome) drafts++
    if (threads === 1) report(index)
    return outcome
  })
}

/** A parsed file is many times the size of its source, so past this many pages it is cheaper to parse twice. */
const MAX_KEPT_DRAFTS = 200

/**
 * All that is done to a page in whichever thread takes it. The outcome depends only on the files.
 * With `keepsDraft`, a page that must run comes with its parsed file, which saves a second parse.
 */
export function examinePage(
  { modules, inliner }: FirstPassContext,
  { id, hasProps, fromData, optional }: PageTask,
  keepsDraft = false,
): Outcome {
  try {
    const draft = modules.draft(id)
    const { reporter } = draft.context
    const page = fromData ? undefined : staticPage(draft)
    if (!page && draft.module.components.length > 0) {
      const inlined = fromData || hasProps ? undefined : inliner.page(draft)
      if (inlined) return finished(withNestingChecked(id, inlined, modules))
      const template = fromData || hasProps ? undefined : extractTemplate(draft)
      // A clone has strings of its own, and does not keep the source and its AST in memory.
      if (template) return { kind: 'must-run', template: structuredClone(template) }
      return { kind: 'must-run', draft: keepsDraft ? draft : undefined }
    }
    if (!page && !optional && !reporter.failed) reporter.report('no-document', {})
    reporter.throwIfFailed()
    return finished({ files: [id], diagnostics: reporter.diagnostics, pages: page ? [{ ...page, chunks: [] }] : [] })
  } catch (error) {
    return finished(failure(id, error))
  }
}

function failure(id: string, error: unknown): PageResult {
  return { files: [id], diagnostics: diagnosticsOf(error), pages: [] }
}

function finished(result: PageResult): Outcome {
  for (const { head, body } of result.pages) {
    // V8 keeps a string as the thousands of pieces that it was built from until something reads it, as this does.
    body.charCodeAt(0)
    // A title is a slice of the source, and would keep all of the source in memory. A clone is a string of its own.
    head.meta = structuredClone(head.meta)
  }
  return { kind: 'finished', result }
}
