// The page builder, for JOTL's own packages. Loading it loads no bundler and no Babel.
export { dependsOn, PageBuilder } from './builder'
export { SITE_RULES, type SiteOptions } from './options'
export { renderPage, selfContained, type RenderedPage, type RenderPageOptions } from './render-page'
export type { PageResult } from './types'
export { isPrivateName, MANIFEST } from '../site/folder'
export { Preview } from '../site/preview'
export { Site, type SiteOutput } from '../site/site'
