import { HTML_TAGS, MATH_TAGS, SVG_TAGS } from './html'
import { VOCABULARY } from './tags'

export { VOCABULARY, type Tag, type Variant } from './tags'

export function isKnownTag(name: string): boolean {
  return VOCABULARY.has(name) || HTML_TAGS.has(name) || SVG_TAGS.has(name) || MATH_TAGS.has(name)
}

/** Every tag, the vocabulary's first. */
export function knownTags(): Set<string> {
  return new Set([...VOCABULARY.keys(), ...HTML_TAGS, ...SVG_TAGS, ...MATH_TAGS])
}
