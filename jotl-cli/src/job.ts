import type { Settings } from './settings'

/** A page or a site with its output. It can run again, and then builds only what has changed. */
export interface Job {
  /** The real path of what it writes, if it writes to the disk. */
  output?: string
  /** Builds, writes and reports, and tells whether all went well. */
  run(): Promise<boolean>
  /** Takes note of a change, and tells whether it may matter. */
  changed(file: string): boolean
  /** Every file and folder that the last run read, and every path at which a new file would matter. */
  watched(): Iterable<string>
}

export function jobFor(settings: Settings, mode: 'compile' | 'watch'): Job {
  return settings.isFolder
    ? (require('./site-job') as typeof import('./site-job')).siteJob(settings, mode)
    : (require('./page-job') as typeof import('./page-job')).pageJob(settings)
}
