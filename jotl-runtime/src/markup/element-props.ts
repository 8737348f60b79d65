import { safeUrl } from './safe-url'

/** `class` and `style` are merged by the compiled code. The others would turn a value into markup. */
const LEFT_OUT = /^(?:(?:attr|prop|bool):)?(?:class|style|innerHTML|outerHTML|srcdoc)$/i
const ADDRESS = /^(?:(?:attr|prop):)?(?:url|href|src|action|formaction|xlink:href)$/i
const HANDLER = /^(?:(?:attr|prop|bool):)?on/i
const NAME = /^[a-z_][\w:.-]*$/i

/** An object that is spread on an element, under the rules of written attributes. Its getters stay getters. */
export function elementProps(
  source: Record<string, unknown> | null | undefined,
  renames: Record<string, string> = {},
): object {
  const props = {}
  for (const key of Object.keys(source ?? {})) {
    if (LEFT_OUT.test(key) || !NAME.test(key)) continue
    const name = Object.hasOwn(renames, key) ? renames[key] : eventName(key)
    const get = (): unknown => {
      const value = source![key]
      if (HANDLER.test(name)) return typeof value === 'function' || isBound(name, value) ? value : undefined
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
