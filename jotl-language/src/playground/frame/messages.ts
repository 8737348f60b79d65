// What the playground and its sandboxed frame say to one another.

export const LOOP_GUARD = '__guardLoop'

/** The frame's script has this in `data-run`, as JSON. */
export interface Run {
  script?: string
  scroll: number
  /** Whether the code came in a shared link, and so must not reach the network. */
  isOffline: boolean
}

export type Level = 'log' | 'warn' | 'error'

/** The user's code can send these too, so the playground takes each field as untrusted. */
export type Report =
  | { type: 'shown' }
  | { type: 'html'; text: string }
  | { type: 'log'; level: Level; text: string }
  | { type: 'scroll'; top: number }

export const send = (report: Report): void => parent.postMessage(report, '*')
