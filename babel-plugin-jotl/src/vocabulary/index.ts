import { HTML_TAGS, MATH_TAGS, SVG_TAGS } from './html'
import { VOCABULARY } from './tags'

export { VOCABULARY, type Tag, type Variant } from './tags'

const KNOWN = new Map([...VOCABULARY.keys(), ...HTML_TAGS, ...SVG_TAGS, ...MATH_TAGS].map((name) => [name, name]))

export const isKnownTag = (name: string): boolean => KNOWN.has(name)

/** Every tag, the vocabulary's first. */
export const knownTags = (): Set<string> => new Set(KNOWN.keys())

/** The table's own copy of a name, which later lookups and comparisons need not read letter by letter. */
export const sharedName = (name: string): string => KNOWN.get(name) ?? name
