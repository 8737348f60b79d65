// The names that this entry was released with. The builder itself is the package `jotl-build`.
export { candidatesFor, dependsOn, isPrivateName, MANIFEST, PageBuilder, Preview, renderPage } from 'jotl-build'
export { selfContained, Site, SITE_RULES, watchedFor } from 'jotl-build'
export type { Found, PageResult, RenderedPage, RenderPageOptions, SiteOptions, SiteOutput } from 'jotl-build'
