import { safeUrl } from './safe-url'
import { asChild } from './text'

/** The compiled code merges these. */
const MERGED = /^(?:(?:attr|prop|bool):)?(?:class|style)$/i
const MARKUP = /^(?:(?:attr|prop|bool):)?(?:innerHTML|outerHTML|srcdoc)$/i
const ADDRESS = /^(?:(?:attr|prop):)?(?:url|href|src|action|formaction|xlink:href)$/i
const HANDLER = /^(?:(?:attr|prop|bool):)?on/i
/** The spellings that Solid would write as an attribute. */
const INLINE_HANDLER = /^(?:attr:[oO][nN]|O[nN]|oN)/
const NAME = /^[a-z_][\w:.-]*$/i

type Source = Record<string, unknown> | null | undefined

/** An object that is spread on an element, under the rules of written attributes. A key renamed to '' is left out. */
export function elementProps(source: Source, renames: Record<string, string> = {}): object {
  const nameOf = (key: string): string => (Object.hasOwn(renames, key) ? renames[key] : eventName(key))
  return guarded(source, (key) => (MERGED.test(key) || !NAME.test(key) ? '' : nameOf(key)), HANDLER)
}

/** An object that is spread on `Dynamic`. That may render a component, for which `online` is no handler. */
export const dynamicProps = (source: Source): object => guarded(source, (key) => key, INLINE_HANDLER)

/** The source with nothing that would run as a script or be read as markup. Its getters stay getters. */
function guarded(source: Source, nameOf: (key: string) => string, handler: RegExp): object {
  const props = {}
  for (const key of Object.keys(source ?? {})) {
    const name = nameOf(key)
    if (!name || MARKUP.test(name)) continue
    const get = (): unknown => {
      const value = source![key]
      if (handler.test(name)) return typeof value === 'function' || isBound(name, value) ? value : undefined
      if (name === 'children' && handler === HANDLER) return asChild(value)
      return ADDRESS.test(name) ? safeUrl(value) : value
    }
    Object.defineProperty(props, name, { get, enumerable: true, configurable: true })
  }
  return props
}

function isBound(name: string, value: unknown): boolean {
  return name.startsWith('on') && Array.isArray(value) && typeof value[0] === 'function'
}

/** Solid lowers the case of what follows `on`. */
function eventName(key: string): string {
  if (key === 'on_press') return 'onClick'
  return key.startsWith('on_') ? key.replaceAll('_', '') : key
}
