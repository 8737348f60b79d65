// From the analysis of a page to the code for both sides, and to what the server's render must know.
import { generate } from '@babel/generator'
import type * as t from '@babel/types'
import { analysePage, type Resolve, type Shape, type SourceModule } from '../../analysis'
import type { NodeUse } from '../../analysis/browser-code'
import { Variable } from '../../analysis/flow'
import { effectsOf } from '../../analysis/effects'
import type { Slice } from '../../analysis/slice'
import { Unit } from '../../analysis/units'
import { hash } from '../../hash'
import { withValues } from './browser'
import { cutsOf, idOf, idOfCut } from './code'
import { Pieces, type Piece } from './pieces'
import { moduleCutOf, splitForServer, type ModuleCut } from './server'

/** What the server's render of one page needs. It is plain data, and the runtime has the same type. */
export interface RenderPlan {
  /** The keys of the components' copies that the page uses. */
  variants: string[]
  shapes: Shape[]
  /** The shape of each cut, by its id. */
  cuts: Record<string, number>
  /** For each of the browser's modules that reads values, its key and their ids. */
  modules: [key: string, cuts: string[]][]
  /** Starts the ids of the cuts in the page's own module, if no other page imports that. */
  ownModule?: string
}

export interface Variant {
  module: SourceModule
  name: string
  key: string
  code: t.FunctionExpression
}

/** An island or a value, for someone who asks why a page has a script. */
export interface Finding {
  kind: 'island' | 'statement' | 'value' | 'whole'
  id: string
  start?: number
  reason: string
  /** For a value, the id under which the render reports its size. */
  cut?: string
  /** For code, its size before Solid's preset and the minifier. */
  bytes?: number
}

export interface PageIslands {
  plan: RenderPlan
  variants: Variant[]
  moduleCuts: [SourceModule, ModuleCut][]
  pieces: Piece[]
  /** The pieces that the entry imports, in order. The last exports the page. */
  entry: Piece[]
  nodeUses: NodeUse[]
  explain(): Finding[]
  /** The page's component, if nothing but the render names it. The server then needs only its copy with islands. */
  unused?: string
}

export interface SplitPage {
  /** Missing if nothing on the page can change. */
  islands?: PageIslands
  /** Whether the page may change data that outlives its render. */
  mayMutateShared: boolean
}

/** `refused` has the ids of the cuts whose values cannot be sent. Throws an `UnanalysableError` if all of the page's code has to be sent. */
export function splitPage(page: SourceModule, resolve: Resolve, refused: Iterable<string> = []): SplitPage {
  const nodes = new Set([...refused].map((cut) => cut.split(':')[0]))
  const slice = analysePage(page, resolve, (node, module) => nodes.size > 0 && nodes.has(idOf(node, module)))
  return {
    islands:
      slice.tree.root.isNeeded || slice.tree.units.some(({ isNeeded }) => isNeeded) ? islandsOf(slice) : undefined,
    mayMutateShared: mayMutateShared(slice),
  }
}

function islandsOf(slice: Slice): PageIslands {
  const { tree, code, flow } = slice
  tree.root.isNeeded = true
  const variants = [...tree.components.values()]
    .filter(({ isNeeded }) => isNeeded)
    .map((component): Variant => {
      const split = splitForServer(component, slice)
      const { module, node } = component
      // A page has one copy of its own components, so only another module's need telling apart by their code.
      const key =
        module.key + node.id!.name + (module === flow.page ? '' : `:${hash(generate(split, { compact: true }).code)}`)
      return { module, name: node.id!.name, key, code: split }
    })
  const pieces = new Pieces(slice)
  const plan: RenderPlan = {
    variants: variants.map(({ key }) => key),
    shapes: slice.shapes.list,
    cuts: Object.fromEntries(code.cuts.map((cut) => [idOfCut(cut), slice.shapeOf.get(cut)!])),
    modules: pieces.all
      .filter(({ cuts }) => cuts.length > 0)
      .map(({ address, cuts }) => [hash(address), cuts.map(idOfCut)]),
  }
  return {
    plan,
    variants,
    moduleCuts: code.cuts.filter(({ unit }) => !unit.component).map((cut) => [cut.unit.module, moduleCutOf(cut)]),
    pieces: pieces.all,
    entry: pieces.ordered,
    nodeUses: code.nodeUses,
    explain: () => findingsOf(slice),
    unused: flow.root.uses > 1 ? undefined : flow.root.binding.name,
  }
}

function findingsOf({ tree, code }: Slice): Finding[] {
  const placed = ({ start }: t.Node, { id }: SourceModule) => ({ id, start: start ?? undefined })
  const linker = { nameOf: () => '', addressOf: (source: t.StringLiteral) => source }
  const units = tree.units.filter(({ isNeeded, reason }) => isNeeded && reason)
  return [
    ...units.map((unit): Finding => {
      const { node, module, reason, isSite, kind } = unit
      const own = kind === 'component' || kind === 'provider' ? (node as t.JSXElement).openingElement : node
      const bytes = generate(withValues(own, unit, 'v', cutsOf([unit]), linker), { minified: true, comments: false })
        .code.length
      return { kind: isSite ? 'island' : 'statement', ...placed(writtenNode(unit), module), reason: reason!, bytes }
    }),
    ...code.cuts.map((cut): Finding => {
      return { kind: 'value', ...placed(cut.node, cut.unit.module), reason: 'an island reads it', cut: idOfCut(cut) }
    }),
  ]
}

/** A unit's node or, if the compiler made that up, the nearest around it that the user wrote. */
function writtenNode({ node, parent }: Unit): t.Node {
  return node.start == null && parent ? writtenNode(parent instanceof Unit ? parent : parent.use) : node
}

function mayMutateShared({ flow, dependences, tree }: Slice): boolean {
  const script = tree.statements.get(flow.page)!.flatMap(({ steps }) => steps)
  // The analysis does not see the call of a `pages` function.
  const pages = flow.exportOf(flow.page, 'pages')
  if (pages && !(pages instanceof Variable && [...pages.values.objects].every(({ kind }) => kind === 'array')))
    return true
  const effects = effectsOf([flow.render, ...script], { includesLater: true })
  const written = new Set([...effects.writes, ...effects.mayWrite, ...effects.queries])
  const ownedByRender = effectsOf([flow.render], { includesLater: true })
  return dependences.escapes.visible(written, ownedByRender).length > 0
}
