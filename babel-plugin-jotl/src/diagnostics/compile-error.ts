import type { Lines } from '../lines'
import type { Diagnostic } from './diagnostic'
import { formatDiagnostic } from './frame'

const MOST_SHOWN = 50

/** What a failed compile throws: `diagnostics` holds every error and warning, and `message` shows the errors. */
export class CompileError extends Error {
  override name = 'CompileError'

  constructor(
    readonly diagnostics: Diagnostic[],
    linesOf: (id: string) => Lines | undefined,
  ) {
    const errors = diagnostics.filter(({ severity }) => severity === 'error')
    const shown = errors.slice(0, MOST_SHOWN).map((error) => formatDiagnostic(error, linesOf(error.id)))
    if (errors.length > MOST_SHOWN) shown.push(`…and ${errors.length - MOST_SHOWN} more errors.`)
    super(shown.join('\n\n'))
    // The fault is in the user's file, so the compiler's frames would only mislead.
    this.stack = `${this.name}: ${this.message}`
  }
}
