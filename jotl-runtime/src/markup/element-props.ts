import { handle } from './handlers'
import { safeUrl } from './safe-url'
import { asChild } from './text'

/** The compiled code merges these. */
const MERGED = /^(?:(?:attr|prop|bool):)?(?:class|className|classList|style)$|^(?:class|style):/i
const MARKUP = /^(?:(?:attr|prop|bool):)?(?:innerHTML|outerHTML|srcdoc)$/i
const ADDRESS = /^(?:(?:attr|prop):)?(?:url|href|src|action|formaction|xlink:href)$/i
const HANDLER = /^(?:(?:attr|prop|bool):)?on/i
/** The spellings that Solid would write as an attribute. */
const INLINE_HANDLER = /^(?:attr:[oO][nN]|O[nN]|oN)/
const NAME = /^[a-z_][\w:.-]*$/i

/** The compiler has the same list for written attributes, and a test keeps the copies equal. */
const BOOLEAN =
  /^(?:allowfullscreen|alpha|async|autofocus|autoplay|checked|controls|default|defer|disabled|formnovalidate|hidden|inert|ismap|itemscope|loop|multiple|muted|nomodule|novalidate|open|playsinline|readonly|required|reversed|selected|shadowrootclonable|shadowrootdelegatesfocus|shadowrootserializable|shadowrootcustomelementregistry|credentialless|disablepictureinpicture|disableremoteplayback)$/
/** Once a user has touched a control, these attributes no longer decide what it shows. */
const STATEFUL = /^(?:checked|muted|selected)$/
/** Solid listens for these on the document, where a listener is passive and cannot cancel the event. */
const TOUCH = /^on(touchstart|touchmove)$/

type Source = Record<string, unknown> | null | undefined
type Renames = Record<string, string>

/** An object that is spread on an element of a custom renderer. A key renamed to '' is left out. */
export function elementProps(source: Source, renames: Renames = {}): object {
  return renamed(source, renames, eventName)
}

/** An object that is spread on an element, under the names that the compiler gives to written attributes. */
export function htmlProps(source: Source, renames: Renames = {}): object {
  return renamed(source, renames, htmlNames)
}

/** An object that is spread on `Dynamic` when that renders a component, for which `online` is no handler. */
export const dynamicProps = (source: Source): object => guarded(source, (key) => key, INLINE_HANDLER)

/** Whether `Dynamic` renders an element for this `component`. */
export const isTag = (component: unknown): boolean => typeof component === 'string'

/** The text of `hidden`, which is a boolean attribute with one further state. */
export function hiddenValue(value: unknown): string | null | undefined {
  if (value === undefined || value === 'until-found') return value
  return value ? '' : null
}

function renamed(source: Source, renames: Renames, otherwise: (key: string) => string): object {
  const namesOf = (key: string): string => (Object.hasOwn(renames, key) ? renames[key] : otherwise(key))
  return guarded(source, (key) => (MERGED.test(key) || !NAME.test(key) ? '' : namesOf(key)), HANDLER)
}

/** The names under which Solid is given an attribute, with spaces between them. */
function htmlNames(key: string): string {
  const name = eventName(key).toLowerCase()
  if (/^on[a-z]+$/.test(name)) return name.replace(TOUCH, 'on:$1')
  if (name === 'value' || name === 'hidden') return `attr:${name}`
  if (STATEFUL.test(name)) return `bool:${name} prop:${name}`
  return BOOLEAN.test(name) ? `bool:${name}` : eventName(key)
}

/** The source with nothing that would run as a script or be read as markup. Its getters stay getters. */
function guarded(source: Source, namesOf: (key: string) => string, handler: RegExp): object {
  const props = {}
  for (const key of Object.keys(source ?? {})) {
    const names = namesOf(key)
    for (const name of names === key ? [key] : names.split(' ')) {
      if (!name || MARKUP.test(name)) continue
      // Two keys may be spellings of one name, such as `on_press` and `onClick`.
      const earlier = Object.getOwnPropertyDescriptor(props, name)?.get
      const get = (): unknown => {
        const value = source![key]
        if (value === undefined) return earlier?.()
        if (handler.test(name)) return handlerOf(name, value)
        if (name === 'attr:hidden' && name !== key) return hiddenValue(value)
        if (name === 'children' && handler === HANDLER) return asChild(value)
        return ADDRESS.test(name) ? safeUrl(value) : value
      }
      Object.defineProperty(props, name, { get, enumerable: true, configurable: true })
    }
  }
  return props
}

function handlerOf(name: string, value: unknown): unknown {
  if (!isBound(name, value)) return typeof value === 'function' ? value : undefined
  // Solid takes no `[function, data]` under `on:`.
  return name.startsWith('on:') ? (event: Event) => handle(value, event) : value
}

function isBound(name: string, value: unknown): boolean {
  return name.startsWith('on') && Array.isArray(value) && typeof value[0] === 'function'
}

/** Solid lowers the case of what follows `on`. */
function eventName(key: string): string {
  if (key === 'on_press') return 'onClick'
  return key.startsWith('on_') ? key.replaceAll('_', '') : key
}
