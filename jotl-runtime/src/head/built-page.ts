import { sharedConfig } from '../solid'

declare global {
  /** JOTL's page builder defines this as true in the scripts that it bundles, so that what they need not do drops out. */
  var JOTL_PAGE: true | undefined
}

/** Whether a built page is hydrating. Its head is then complete, and may hold addresses that the build has rewritten. */
export const isHeadWritten = (): boolean => !!globalThis.JOTL_PAGE && !!sharedConfig.context
