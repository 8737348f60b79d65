// Components that were not written in JOTL. Their state is out of reach, so they stay mounted while an edit replaces
// the markup around them, and are handed the new props.
import { createRoot, createSignal, getListener, getOwner, isServer, onCleanup, untrack } from '../solid'
import type { Component, JSX } from '../solid'

type Props = Record<PropertyKey, unknown>

interface Use {
  component: Component
  /** The digest of its attributes. */
  attributes: string
  /** The digest of its content, and of the scripts that its props may call. */
  code: string
  contexts: unknown[]
}

interface Instance extends Use {
  /** Whether it read a prop without tracking it as it mounted, and so would miss a new value. */
  readsOnce?: boolean
  rank: number
  output?: JSX.Element
  setProps(props: Props): void
  dispose(): void
}

const instances = /* @__PURE__ */ new Set<Instance>()
/** During an update, those whose parent has gone. */
let orphans: Instance[] | undefined

export function foreign(componentOf: () => Component, attributes: string, code: string): Component<Props> {
  return (props) => {
    const component = componentOf()
    const owner = getOwner()
    if (isServer || !owner) return component(props)
    const contexts = Reflect.ownKeys(owner.context ?? {}).map((key) => owner.context[key])
    const use = { component, attributes, code, contexts }
    const instance = adopt(use, props) ?? mount(use, props)
    onCleanup(() => (orphans ? orphans.push(instance) : instance.dispose()))
    return instance.output
  }
}

function mount(use: Use, first: Props): Instance {
  return createRoot((disposeRoot) => {
    const [props, setProps] = createSignal(first)
    const instance: Instance = { ...use, rank: Infinity, setProps, dispose: disposeRoot }
    instances.add(instance)
    onCleanup(() => instances.delete(instance))
    let isMounting = true
    const onRead = () => void (instance.readsOnce ||= isMounting && !getListener())
    try {
      instance.output = use.component(latest(props, onRead))
    } catch (error) {
      disposeRoot()
      throw error
    }
    isMounting = false
    return instance
  })
}

/** Props that are always those of the newest parent. */
function latest(props: () => Props, onRead: () => void): Props {
  const handlers: Props = {}
  const get = (key: PropertyKey): unknown => {
    if (typeof key === 'symbol') return props()[key] === props() ? proxy : props()[key]
    const descriptor = Object.getOwnPropertyDescriptor(props(), key)
    const fixed = descriptor?.value
    // Solid adds a listener once, so the listener has to find the new code by itself.
    if (typeof fixed === 'function' && /^on/.test(String(key)))
      return (handlers[key] ??= (...args: unknown[]) => (untrack(props)[key] as typeof fixed)(...args))
    if (descriptor && (descriptor.get || Object(fixed) === fixed || key === 'children')) onRead()
    return props()[key]
  }
  const proxy: Props = new Proxy(
    {},
    {
      get: (_, key) => get(key),
      has: (_, key) => key in props(),
      ownKeys: () => Reflect.ownKeys(props()),
      getOwnPropertyDescriptor: (_, key) =>
        key in props() ? { configurable: true, enumerable: true, get: () => get(key) } : undefined,
    },
  )
  return proxy
}

/** Takes the topmost orphan that a new mount would make no different, but for its state. */
function adopt(use: Use, props: Props): Instance | undefined {
  const fits = ({ component, attributes, code, contexts, readsOnce }: Instance): boolean =>
    component === use.component &&
    attributes === use.attributes &&
    (!readsOnce || code === use.code) &&
    contexts.length === use.contexts.length &&
    contexts.every((value, index) => Object.is(value, use.contexts[index]))
  const [found] = orphans?.filter(fits).sort((a, b) => a.rank - b.rank || 0) ?? []
  if (!found) return undefined
  orphans!.splice(orphans!.indexOf(found), 1)
  Object.assign(found, use).setProps(props)
  return found
}

/** Runs an update. `rankOf` gives the place in the document of what a component returned. */
export function keepingForeign(rankOf: (output: unknown) => number | undefined, update: () => void): void {
  for (const instance of instances) instance.rank = rankOf(instance.output) ?? instance.rank
  const gone: Instance[] = (orphans = [])
  try {
    update()
  } finally {
    orphans = undefined
    for (const instance of gone) instance.dispose()
  }
}
