import parser, { type Node, type Pseudo, type Selector } from 'postcss-selector-parser'

/** The simple selectors between two combinators, which all describe one element. */
type Compound = Node[]

/** The selectors that match a component's elements. */
export interface Marks {
  own: string
  /** For the elements that have a class which the component passed on. */
  passed?: string
}

interface Scoping extends Marks {
  /** Whether the selector has gained its weight, so that further marks add none. */
  weighed: boolean
}

const LEGACY_PSEUDO_ELEMENTS = new Set([':before', ':after', ':first-line', ':first-letter'])
/** Elements that no component writes, or that an outer rule has chosen. */
const OUTSIDE = new Set(['html', 'body', ':root', ':host', ':scope', '&', '::view-transition'])
const MATCHERS = new Set([':is', ':where', ':not'])

/**
 * Limits a selector list to the elements that match `marks`, or without them only removes `:global`. Each selector
 * gains the weight of one class, however long it is, so the rules of a sheet keep their order of strength. A `nested`
 * one has that weight from its parent.
 */
export function scopeSelector(text: string, marks: Marks | undefined, nested: boolean): string {
  const list = parser().astSync(text)
  if (marks) for (const selector of list.nodes) scopeComplex(selector, { ...marks, weighed: nested })
  list.walkPseudos((pseudo) => void (isGlobal(pseudo) && unwrapGlobal(pseudo)))
  return list.toString()
}

/** With `keepSubject`, the last compound is one that is scoped further out. */
function scopeComplex(selector: Selector, scoping: Scoping, keepSubject = false): void {
  const compounds = compoundsOf(selector)
  for (const compound of compounds) {
    // After a bare `:global`, all the rest is.
    if (compound.some((node) => isGlobal(node) && node.length === 0)) return
    const isScoped = !(keepSubject && compound === compounds.at(-1)) && !isOutside(compound)
    const [only] = compound
    // Each branch of `:is(.a, :global(.b))` decides for itself.
    const delegates = isScoped && compound.length === 1 && isMatcher(only) && only.value !== ':not' && holdsGlobal(only)
    if (isScoped && !delegates) addMark(compound, markFor(compound, scoping))
    for (const pseudo of compound.filter(parser.isPseudo)) {
      const isHas = pseudo.value.toLowerCase() === ':has'
      if (!isHas && !MATCHERS.has(pseudo.value.toLowerCase())) continue
      for (const inner of pseudo.nodes) scopeComplex(inner, { ...scoping, weighed: true }, !isHas && !delegates)
    }
  }
}

function markFor(compound: Compound, scoping: Scoping): string {
  const { own, passed, weighed } = scoping
  const marks = passed && compound.some(namesClass) ? `${own},${passed}` : own
  scoping.weighed = true
  if (weighed) return `:where(${marks})`
  return marks === own ? own : `:is(${marks})`
}

const namesClass = (node: Node): boolean =>
  node.type === 'class' || (isMatcher(node) && node.value !== ':not' && node.some((inner) => inner.some(namesClass)))

function compoundsOf(selector: Selector): Compound[] {
  const compounds: Compound[] = [[]]
  for (const node of selector.nodes) {
    if (node.type === 'combinator') compounds.push([])
    else if (node.type !== 'comment') compounds.at(-1)!.push(node)
  }
  return compounds.filter((compound) => compound.length > 0)
}

const isGlobal = (node: Node): node is Pseudo => node.type === 'pseudo' && node.value === ':global'
const isMatcher = (node: Node): node is Pseudo => node.type === 'pseudo' && MATCHERS.has(node.value.toLowerCase())
const holdsGlobal = (pseudo: Pseudo): boolean => pseudo.some((selector) => selector.some(isGlobal))

function isOutside(compound: Compound): boolean {
  if (compound.some(isGlobal) && compound.every(parser.isPseudo)) return true
  return compound.some((node) => {
    if (isMatcher(node))
      return node.value !== ':not' && node.every((inner) => isOutside(compoundsOf(inner).at(-1) ?? []))
    const name =
      node.type === 'class' || node.type === 'id' || node.type === 'attribute' ? '' : node.value!.toLowerCase()
    return OUTSIDE.has(name) || name.startsWith('::view-transition-')
  })
}

/** The mark goes last, but before a pseudo-element, which nothing may follow. */
function addMark(compound: Compound, text: string): void {
  const mark = parser.string({ value: text })
  const isElement = ({ type, value = '' }: Node) =>
    type === 'pseudo' && (value.startsWith('::') || LEGACY_PSEUDO_ELEMENTS.has(value.toLowerCase()))
  const element = compound.find(isElement)
  const neighbour = element ?? compound.at(-1)!
  const side = element ? 'before' : 'after'
  mark.spaces[side] = neighbour.spaces[side]
  neighbour.spaces[side] = ''
  neighbour.parent![element ? 'insertBefore' : 'insertAfter'](neighbour, mark)
}

function unwrapGlobal(pseudo: Pseudo): void {
  const previous = pseudo.prev()
  const startsCompound = !previous || previous.type === 'combinator'
  if (pseudo.length === 0) {
    const isLast = startsCompound && !pseudo.next()
    return void pseudo.replaceWith(parser.string({ value: isLast ? '*' : '', spaces: pseudo.spaces }))
  }
  const [first] = pseudo.nodes
  const joins = first.every(({ type }) => type !== 'tag' && type !== 'universal' && type !== 'combinator')
  // A list, or a tag in the middle of a compound, cannot stand without brackets.
  if (pseudo.length > 1 || !(startsCompound || joins)) pseudo.value = ':is'
  else pseudo.replaceWith(parser.string({ value: first.toString().trim(), spaces: pseudo.spaces }))
}
