import type * as t from '@babel/types'
import { block, clone, identifier, walk } from '../../nodes'
import { notesOf } from '../../notes'
import { spreadChange } from './changing'
import { withoutUnused } from './dead-code'
import { PRUNED, type PrunedComponent } from './facts'
import { declaredBy, mentionsAny, namesIn, propRead } from './names'
import { Regions, type Surroundings } from './regions'
import { asData, isPlainResource, unsent } from './resources'

export interface Copy extends PrunedComponent {
  server: t.FunctionDeclaration
  browser: t.FunctionDeclaration
}

export interface CopyOptions extends Omit<Surroundings, 'side'> {
  /** Whether a statement only writes to the head what the server has written already. */
  isSettledHead(statement: t.Statement): boolean
  createsResource(callee: string): boolean
}

/** A component as it runs when a hydrating page creates it once, with props that never change. */
export function prunedCopy(original: t.FunctionDeclaration, options: CopyOptions): Copy {
  const statements = original.body.body.slice(0, -1)
  const markup = (original.body.body.at(-1) as t.ReturnStatement).argument!
  const contentReads = countContentReads(original)
  // Content may change whatever the other props are, and so may `props` as a whole, which holds it.
  const seeds = [...options.changing, 'props', ...[...contentReads.keys()].map((name) => `props.${name}`)]
  const isResource = (node: t.Statement) => isPlainResource(node, options.createsResource)
  const changing = spreadChange(
    statements.map((node) => (isResource(node) ? asData(node) : node)),
    new Set(seeds),
  )

  const build = (side: Surroundings['side'], script: t.Statement[]): [t.Statement[], Regions] => {
    const regions = new Regions({ ...options, changing, side })
    return [[...script, { type: 'ReturnStatement', argument: regions.pruneValue(markup) }], regions]
  }
  const needed = statements.filter((node) => mentionsAny(namesIn(node), changing) || !options.isSettledHead(node))
  const [whole, regions] = build('browser', needed)
  const used = usedNames(original.body.body)
  const browserBody = withoutUnused(whole, (name) => used.has(name) && !changing.has(name))
  const serverScript = statements.map((node, index) =>
    isResource(node) && !browserBody.includes(node) ? unsent(node, options.helper('serverResource'), index) : node,
  )
  const [serverBody] = build('server', serverScript)

  const names = namesIn(block(browserBody))
  const escapes = names.has('props')
  const content = new Map(
    [...contentReads].map(([name, count]) => [name, !escapes && regions.shownOnce.get(name) === count]),
  )
  const reads = escapes
    ? undefined
    : new Set([...names].flatMap((name) => (name.startsWith('props.') ? name.slice(6) : [])))
  const named = (body: t.Statement[]): t.FunctionDeclaration => {
    return clone({ ...original, id: identifier(original.id!.name + PRUNED), body: { ...original.body, body } })
  }
  return { content, reads, server: named(serverBody), browser: named(browserBody) }
}

/** How often each prop that holds content is read: `children`, and those that a `slot` shows. */
function countContentReads({ body }: t.FunctionDeclaration): Map<string, number> {
  const counts = new Map<string, number>([['children', 0]])
  const slots = new Set(counts.keys())
  walk(body, (node) => {
    const name = propRead(node)
    if (name === undefined) return
    counts.set(name, (counts.get(name) ?? 0) + 1)
    if (notesOf(node).slot) slots.add(name)
  })
  return new Map([...counts].filter(([name]) => slots.has(name)))
}

/** The names that some statement uses besides the one that declares them. A variable that none uses is there for its effect. */
export function usedNames(statements: t.Statement[]): Set<string> {
  const used = new Set<string>()
  for (const statement of statements) {
    const own = declaredBy(statement)
    for (const name of namesIn(statement)) if (!own.includes(name)) used.add(name)
  }
  return used
}
