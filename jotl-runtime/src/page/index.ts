// For JOTL's page builder, which bundles it with each page so that both use the same Solid.
export { hydratePage, renderPageInBrowser, resumePage } from './mount'
export { prerender, writeProps, type Prerendered, type PrerenderOptions } from './prerender'
export { serverNodes, serverOnly, serverResource } from './regions'
