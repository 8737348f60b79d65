// For JOTL's page builder: the analysis that finds a page's islands, and the passes that give their code.
export { summariseModule, UnanalysableError } from './analysis'
export type { Dependency, PackageTraits, Resolve, SourceModule } from './analysis'
export { splitPage, type Finding, type PageIslands, type RenderPlan } from './passes/islands'
export { copyOf } from './passes/islands/code'
export { PAGE_EXPORT, PIECE, type Piece } from './passes/islands/pieces'
export { serverModule, SPLIT, type ServerRequests } from './passes/islands/server'
