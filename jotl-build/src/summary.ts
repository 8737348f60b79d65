import type { Finding } from 'babel-plugin-jotl/islands'
import type { Page } from './types'

export type { Finding }

/** What a page sends to the browser besides its HTML, and why. */
export interface PageSummary {
  findings?: Finding[]
  /** The code of each script that it may load. */
  scripts: string[]
  dataBytes: number
}

export function summarisePage({ findings, chunks, state = '', parts = [] }: Page): PageSummary {
  const dataBytes = [state, ...parts].reduce((sum, json) => sum + Buffer.byteLength(json), 0)
  return { findings, scripts: chunks.map(({ code }) => code), dataBytes }
}
