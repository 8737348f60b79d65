import type { Position } from '../lines'
import type { Severity } from './message'

/** Offsets into the source. Every node that the parser makes is one. */
export interface Range {
  start?: number | null
  end?: number | null
}

/** An edit that cures a diagnostic, for editors to offer. */
export interface Fix {
  start: number
  end: number
  text: string
}

export interface Diagnostic {
  code: string
  severity: Severity
  message: string
  id: string
  loc: { start: Position; end: Position }
  fix?: Fix
}

export const isError = ({ severity }: Diagnostic): boolean => severity === 'error'
