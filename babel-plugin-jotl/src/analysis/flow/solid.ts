// What Solid's functions and the runtime's do. One that is not listed is unknown code, which makes an island.
import { words } from '../../vocabulary/html'
import { arrayOf, coerce, filter, functionsIn, iterate, load, observe, readDeeply, show, store } from './access'
import { attributeModels } from './attributes'
import { invoke, modelled, returnedFunction, type Call, type Model } from './calls'
import { ANY, DataPath, HeapObject, INDEX, primitive, PRIMITIVE, VALUE, Values } from './heap'
import { splitProps, view, viewWithout } from './props'
import { Realm } from './realms'
import { Flag, Step } from './step'
import { reactive, storeModels } from './stores'
import { createSignal, derive, createMemo, createResource, createAssignableStore } from './signals'

/** What the models of one page share. */
export interface Environment {
  /** Stands for the head's meta, where the claims of all components are weighed together. */
  meta: HeapObject
  /** Events and elements. */
  dom: Values
  thrown: Values
}

/** The value of what may be an accessor. */
const unwrap: Model = ({ step, args }) => {
  const accessors = filter(args[0], (object) => object.kind === 'function' && !object.hasParameters)
  const others = filter(args[0], (object) => object.kind !== 'function' || object.hasParameters !== false)
  return Values.union(others, invoke(step, accessors, []))
}

/** A lazy component is always an island, since the server and the browser each wait for it in their own way. */
const lazy: Model = ({ step, args }) => {
  step.flags |= Flag.UNKNOWN_SOLID
  const preload: Model = (call) => ((call.step.flags |= Flag.UNKNOWN_SOLID), invoke(call.step, args[0], []))
  const component = returnedFunction(step, 'lazy', args[0], (call) =>
    invoke(call.step, load(call.step, preload(call)!, 'default'), [call.argument(0)]),
  )
  component.hasParameters = true
  component.fields.get('preload').add(returnedFunction(step, 'preload', args[0], preload))
  return Values.of(component)
}

const callsNow: Model = ({ step, args }) => invoke(step, args[0], [])
const same: Model = ({ args }) => args[0]
const prints: Model = (call) => void show(call.step, call.from(0))
const readsAll: Model = (call) => coerce(call.step, readDeeply(call.step, call.from(0)))
const writesHead: Model = ({ step }) => void (step.flags |= Flag.UNREPEATABLE)
const updates: Model = ({ step, args }) => invoke(step, args[0], [args[1]])

const runsInBrowser: Model = (call) => {
  const { step } = call
  step.flags |= Flag.EFFECT
  const later = step.during('later')
  const values = primitive()
  const given = Values.union(call.from(0), load(later, call.argument(2), 'whenever'))
  load(
    later,
    filter(call.from(0), ({ kind }) => kind === 'object'),
    ANY,
  )
  const callees = functionsIn(Values.union(given, load(later, call.argument(0), INDEX), values))
  Values.union(call.argument(1), invoke(later, callees, [values, values])).flowTo(values)
  arrayOf(later, values).flowTo(values)
  // A watcher's controls only call what they are given.
  const control = returnedFunction(step, 'control', new Values(), (inner) => {
    inner.step.flags |= Flag.EFFECT
    return callsNow(inner)
  })
  const watcher = step.allocate('instance')
  watcher.fields.get(ANY).add(control)
  return Values.of(watcher)
}

const constant = (step: Step, label: string, values: Values): Values =>
  Values.of(returnedFunction(step, label, values, () => values))

/** A component for control flow. `parameters` gives what it hands to content that is a function. */
function flowComponent(parameters: (step: Step, read: (name: string) => Values) => Values[]): Model {
  return ({ step, args: [props] }) => {
    const tracked = step.during('tracked')
    const read = (name: string): Values => load(tracked, props, name)
    const given = parameters(tracked, read)
    const content = Values.union(read('children'), read('fallback'), read('content'))
    read('keyed')
    invoke(tracked, functionsIn(read('by')), [iterate(tracked, read('each')), primitive()])
    show(tracked, Values.union(invoke(tracked, functionsIn(content), given), content))
    return new Values()
  }
}

const accessorOf = (step: Step, values: Values): Values => constant(step, 'accessor', values)
const positionOf = (step: Step): Values => Values.union(constant(step, 'position', primitive()), primitive())
const conditional = flowComponent((step, read) => [Values.union(read('when'), accessorOf(step, read('when')))])
const keyedList = flowComponent((step, read) => [accessorOf(step, iterate(step, read('each'))), positionOf(step)])
const range = flowComponent((step, read) => (['times', 'start', 'to', 'step'].forEach(read), [positionOf(step)]))

/** Spreads an object on an element, where a function is a handler. */
export function spreadOnElement(step: Step, sources: Values, { dom }: Environment): void {
  const values = load(step, sources, ANY)
  const handlers = filter(Values.union(values, load(step, values, '0')), ({ kind }) => kind === 'function')
  handlers.each(() => (step.flags |= Flag.EFFECT))
  values.each(
    (value) =>
      value instanceof DataPath && value.realm && !value.realm.options.isStateless && (step.flags |= Flag.EFFECT),
  )
  invoke(step.during('later'), handlers, [], { rest: Values.union(dom, load(step, values, '1')) })
  const attributes = filter(values, ({ kind }) => kind !== 'function')
  coerce(step, readDeeply(step, attributes))
  show(step, load(step, sources, 'children'))
}

function modelsFor(environment: Environment): Record<string, Model> {
  const { meta, dom, thrown } = environment
  const each = (names: string, model: Model) => Object.fromEntries([...words(names)].map((name) => [name, model]))
  return {
    ...each('createEffect createEffectWithCleanup createWatcher onMount', runsInBrowser),
    ...each('untrack batch batchWrites withoutKeys', callsNow),
    ...each('asText withFirstBreak', same),
    ...each('joinText rawText headingTag staticMarkup', prints),
    ...each('classes cssValue declarations inlineCss layoutValue isChosen isTicked isChecked hiddenValue', readsAll),
    ...each('ensureGlobalStyle omitPreset usePreset applyInBrowser createUniqueId', writesHead),
    ...each('assign postIncrement postDecrement', updates),
    ...each('createMemo createDeferred', createMemo),
    ...each('Show Match', conditional),
    ...each('Index Key', keyedList),
    ...each('Repeat Range IndexRange', range),
    ...each(
      'Switch Slot Suspense SuspenseList TableBody',
      flowComponent((_, read) => (['revealOrder', 'tail'].forEach(read), [])),
    ),
    ...each('elementProps htmlProps dynamicProps', ({ step, args }) => Values.of(view(step, args[0]))),
    ...each('safeUrl scopeClass', ({ step, args }) => (coerce(step, args[0]), Values.union(args[0], primitive()))),
    literalContent: ({ step, args }) => {
      step.flags |= Flag.MARKUP
      readDeeply(step, args[0])
      return Values.union(Values.of(step.allocate('markup')), primitive())
    },
    createSignal,
    createResource,
    createAssignableStore,
    ...each('toRaw byIdentity', same),
    // The copy is analysed as the value itself, which has all that the copy has.
    snapshot: ({ step, args }) => (readDeeply(step, args[0]), args[0]),
    reactive,
    unwrap,
    assign: ({ step, args }) => invoke(step, args[0], [constant(step, 'next', args[1])]),
    styleClasses: ({ args }) => filter(args[0], ({ kind }) => kind !== 'object'),
    optionValue: ({ step, args }) => Values.union(args[0], load(step, args[0], 'value'), load(step, args[0], 'label')),
    optionLabel: ({ step, args }) => Values.union(args[0], load(step, args[0], 'value'), load(step, args[0], 'label')),
    listOf: ({ step, args }) => {
      const others = filter(args[0], ({ kind }) => kind !== 'array' && kind !== 'data')
      const lists = filter(args[0], ({ kind }) => kind === 'array' || kind === 'data')
      others.each(() => arrayOf(step, iterate(step, others)).flowTo(lists))
      return lists
    },
    unwrapUnlessResource: (call) => Values.union(call.argument(0), unwrap(call)!),
    readDeeply: (call) => {
      const value = unwrap(call)!
      readDeeply(call.step, value)
      return value
    },
    createDeepSignal: (call) => {
      call.step.flags |= Flag.PROXY
      observe(call.step.allocate('cell').fields.get(VALUE))
      return createSignal(call)
    },
    assignable: ({ step, args }) => {
      const target = step.allocate('instance')
      const set = (call: Call) => invoke(call.step, args[0], [constant(call.step, 'next', call.argument(0))])
      target.setters.get('value').add(returnedFunction(step, 'set', args[0], set))
      return Values.of(target)
    },
    withDefault: ({ step, args }) => {
      const sources = Values.union(args[0], args[1])
      return Values.of(returnedFunction(step, 'read', sources, (call) => invoke(call.step, sources, [])))
    },
    createSelector: ({ step, args }) => {
      const source = Values.of(derive(step, args[0]))
      const select = (call: Call) => void invoke(call.step, args[1], [call.argument(0), invoke(call.step, source, [])])
      return Values.of(returnedFunction(step, 'selector', source, select))
    },
    children: ({ step, args }) => {
      const accessor = derive(step, args[0])
      const resolve = ({ step: reader }: Call): Values => {
        const nodes = Values.union(invoke(reader, Values.of(accessor), []), dom)
        show(reader, nodes)
        return Values.union(nodes, arrayOf(reader, nodes))
      }
      const resolved = returnedFunction(step, 'children', Values.of(accessor), resolve)
      resolved.fields.get('toArray').add(resolved)
      return Values.of(resolved)
    },
    mergeProps: (call) => {
      const sources = call.from(0)
      return Values.of(
        view(call.step, Values.union(sources, invoke(call.step.during('tracked'), functionsIn(sources), []))),
      )
    },
    splitProps,
    lazy,
    createContext: ({ step, args }) => {
      const context = step.allocate('instance')
      const provide: Model = ({ step: inner, args: [props] }) => {
        store(inner, Values.of(context), VALUE, load(inner, props, 'value'))
        show(inner, load(inner, props, 'children'))
      }
      const provider = returnedFunction(step, 'provider', Values.of(context), provide)
      provider.provides = context
      context.fields.get('Provider').add(provider)
      args[0].flowTo(context.fields.get(VALUE))
      return Values.of(context)
    },
    useContext: ({ step, args }) => Values.union(load(step, args[0], VALUE), primitive()),
    onCleanup: ({ step, args }) => {
      step.flags |= Flag.UNREPEATABLE
      invoke(step.during('later'), args[0], [])
    },
    useHeadOf: ({ step, args }) => void invoke(step, load(step, args[0], '$head'), []),
    useMeta: ({ step, args }) => {
      step.flags |= Flag.META | Flag.UNREPEATABLE
      step.reads.add(meta.at(VALUE))
      step.writes.add(meta.at(VALUE))
      const tracked = step.during('tracked')
      coerce(tracked, load(tracked, invoke(tracked, args[0], []), ANY))
    },
    handle: ({ step, args: [handler, event] }) => {
      const bound = invoke(step, functionsIn(load(step, handler, '0')), [load(step, handler, '1'), event])
      return Values.union(invoke(step, handler, [event]), bound)
    },
    bindControl: ({ step, args }) => {
      const later = step.during('later')
      const accessors = invoke(later, args[1], [])
      const current = invoke(later, load(later, accessors, '0'), [])
      coerce(later, current)
      const files = Values.of(step.allocate('data', 'file', () => new DataPath()))
      const entered = Values.union(
        primitive(),
        arrayOf(later, Values.union(primitive(), files, iterate(later, current))),
      )
      invoke(later, load(later, accessors, '1'), [entered])
    },
    ownValue: ({ step, args }) => coerce(step, invoke(step, args[1], [])),
    ...attributeModels,
    For: flowComponent((step, read) => [iterate(step, read('each')), positionOf(step)]),
    ErrorBoundary: flowComponent((step) => [thrown, constant(step, 'reset', primitive())]),
    Portal: (call) => {
      call.step.flags |= Flag.EFFECT
      spreadOnElement(call.step.during('tracked'), call.argument(0), environment)
    },
    ...each('Dynamic SvgElement TemplateElement', ({ step, args: [props] }) => {
      const tracked = step.during('tracked')
      const components = load(tracked, props, 'component')
      const rest = Values.of(viewWithout(step, props, new Set(['component'])))
      show(tracked, invoke(tracked, components, [rest]))
      const isTag = filter(components, ({ kind }) => kind !== 'function')
      isTag.each((tag) => tag === [...isTag.objects][0] && spreadOnElement(tracked, rest, environment))
    }),
  }
}

/** The exports of Solid and of the runtime, for one page. */
export class SolidExports {
  private readonly models: Record<string, Model>
  private readonly known = new Map<string, HeapObject>()
  private readonly unknown = new Realm({ flags: Flag.UNKNOWN_SOLID, callsBack: 'later', isStateless: false })
  private readonly stores = storeModels(this.unknown)

  constructor(environment: Environment) {
    this.models = modelsFor(environment)
  }

  read(step: Step, specifier: string, name: string): HeapObject {
    if (name === 'isServer') step.flags |= Flag.BROWSER
    if (name === 'isServer') return PRIMITIVE
    // Solid's stores and its renderer have other functions under some of the runtime's names.
    const isRenderer =
      specifier.startsWith('solid-js/') && name !== 'Dynamic' && name !== 'Portal' && /^[a-z]/.test(name)
    const models = specifier === 'solid-js/store' ? this.stores : isRenderer ? {} : this.models
    if (!Object.hasOwn(models, name)) return this.unknown.root
    if (!this.known.has(name)) this.known.set(name, modelled(models[name]))
    return this.known.get(name)!
  }
}
