// Elements that Solid's templates cannot make. Each takes the props of `Dynamic`.
import { createComponent, createMemo, Dynamic, getNextElement, insert, isServer, mergeProps } from '../solid'
import { sharedConfig, splitProps, spread, untrack, type Component, type JSX } from '../solid'
import { withoutKeys } from './flow'
import { serverProps } from './server-values'

interface ElementProps {
  component?: string | Component<object>
  children?: JSX.Element
}

const SVG = 'http://www.w3.org/2000/svg'

const adoptOr = (create: () => Element): Element => (sharedConfig.context ? getNextElement(create) : create())

/** An element in a drawing, whatever its name. */
export function SvgElement(props: ElementProps): JSX.Element {
  if (isServer) {
    const { component } = props
    const guarded =
      typeof component === 'string' ? serverProps(props as Record<string, unknown>, component, true) : props
    return Dynamic(guarded as Parameters<typeof Dynamic>[0])
  }
  const [, others] = splitProps(props, ['component'])
  const current = createMemo(() => props.component)
  return createMemo(() => {
    const component = current()
    if (typeof component === 'function') return untrack(() => component(others))
    if (!component) return undefined
    const element = adoptOr(() => document.createElementNS(SVG, component))
    spread(element, others, true)
    return element
  }) as unknown as JSX.Element
}

/** A `template` whose content can change. Hydration cannot reach into its fragment, so the browser renders that anew. */
export function TemplateElement(props: ElementProps): JSX.Element {
  if (isServer) {
    const content = {
      get children(): JSX.Element {
        return withoutKeys(() => props.children)
      },
    }
    return Dynamic(mergeProps(props, content) as Parameters<typeof Dynamic>[0])
  }
  const element = adoptOr(() => document.createElement('template')) as HTMLTemplateElement
  spread(element, splitProps(props, ['component', 'children'])[1], false, true)
  const hydration = sharedConfig.context
  sharedConfig.context = undefined
  try {
    element.content.replaceChildren()
    insert(
      element.content,
      createComponent(() => createMemo(() => props.children) as unknown as JSX.Element, {}),
    )
  } finally {
    sharedConfig.context = hydration
  }
  return element
}
