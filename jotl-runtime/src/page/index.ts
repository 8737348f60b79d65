// For JOTL's page builder, which bundles it with each page so that both use the same Solid.
export * from '../islands/browser'
export { literalContent } from '../islands/literal-content'
export { prerenderIslands, type PrerenderedIslands } from '../islands/prerender'
export { hoistFromModule, loading, sendFromModule } from '../islands/recording'
export * from '../islands/server'
export type { RenderPlan } from '../islands/state'
export { hydratePage, renderPageInBrowser, resumePage } from './mount'
export { prerender, writeProps, type Prerendered, type PrerenderOptions } from './prerender'
