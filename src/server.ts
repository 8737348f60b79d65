export { renderToStream, renderToString } from 'jotl-runtime/server'
export type { PageStream, RenderOptions, StreamOptions } from 'jotl-runtime/server'
