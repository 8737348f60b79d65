// The methods of built-in objects. The receiver's type is seldom known, so a method is recognised by its name.
import { words } from '../../vocabulary/html'
import { arrayOf, coerce, filter, functionsIn, iterate, load, pairOf, readDeeply, store } from './access'
import { Call, invoke, returnedFunction, type CallOptions, type Model } from './calls'
import { ANY, DataPath, HeapObject, INDEX, KEYS, primitive, PRIMITIVE, VALUE, Values } from './heap'
import { Flag, type Step } from './step'

const elementsOf = ({ step, self }: Call): Values => iterate(step, self)

/** Calls the first argument for each element, and gives the elements and what it returns. */
function visitElements(call: Call): { elements: Values; results: Values } {
  const elements = elementsOf(call)
  const args = [elements, primitive(), call.self]
  return { elements, results: invoke(call.step, call.argument(0), args, { self: call.argument(1) }) }
}

function flatten(step: Step, values: Values): Values {
  const all = Values.union(values)
  const lists = filter(all, ({ kind }) => kind === 'array' || kind === 'data')
  return load(step, lists, INDEX, all)
}

function compare(call: Call): Values {
  const elements = elementsOf(call)
  if (call.count === 0) coerce(call.step, elements)
  coerce(call.step, invoke(call.step, call.argument(0), [elements, elements]))
  return elements
}

/** Writes to a list. Its elements move, so no position keeps what it had. */
function rearrange(call: Call, added = new Values()): Values {
  store(call.step, call.self, INDEX, added)
  call.self.each((list) => {
    if (list.kind === 'array') list.fields.matching(INDEX, (field) => field.flowTo(list.fields.get(INDEX)))
  })
  load(call.step, call.self, 'length')
  return call.self
}

const selects: Model = (call) => arrayOf(call.step, visitElements(call).elements)
const finds: Model = (call) => visitElements(call).elements
const tests: Model = (call) => void visitElements(call)
const copies: Model = (call) => arrayOf(call.step, Values.union(elementsOf(call), call.from(0)))
const takes: Model = (call) => (rearrange(call), elementsOf(call))
const adds: Model = (call) => void rearrange(call, call.from(0))
const moves: Model = (call) => (elementsOf(call), rearrange(call, call.from(0)))
const searches: Model = (call) => void (elementsOf(call), coerce(call.step, call.from(0)))

const reduces: Model = (call) => {
  const elements = elementsOf(call)
  const total = Values.union(call.count > 1 ? call.argument(1) : elements)
  invoke(call.step, call.argument(0), [total, elements, primitive(), call.self]).flowTo(total)
  return total
}

/** The entries of a `Map` are kept as pairs. Data of unknown shape may be a `Map`, a `Set` or an array. */
function entryParts(call: Call, position: '0' | '1'): Values {
  const maps = filter(call.self, ({ kind }) => kind === 'map' || kind === 'data')
  return load(call.step, load(call.step, maps, INDEX), position)
}

function listValues({ step, self }: Call): Values {
  return iterate(
    step,
    filter(self, ({ kind }) => kind !== 'map'),
  )
}

const keysOf = (call: Call): Values => Values.union(entryParts(call, '0'), listValues(call), primitive())
const valuesOf = (call: Call): Values => Values.union(entryParts(call, '1'), listValues(call))

const combinesSets: Model = (call) => {
  const set = call.step.allocate('set')
  Values.union(elementsOf(call), iterate(call.step, call.argument(0))).flowTo(set.fields.get(INDEX))
  return Values.of(set)
}

/** A promise is analysed as the value that it will have. */
const continues: Model = (call) => {
  const results = invoke(call.step.during('async'), call.from(0), [Values.union(call.self, primitive())])
  return call.count > 0 ? results : call.self
}

const each = (names: string, model: Model): [string, Model][] => [...words(names)].map((name) => [name, model])

const COLLECTION_METHODS = new Map<string, Model>([
  ...each('filter', selects),
  ...each('find findLast', finds),
  ...each('every some findIndex findLastIndex', tests),
  ...each('slice toReversed toSpliced with take drop toArray', copies),
  ...each('pop shift', takes),
  ...each('push unshift', adds),
  ...each('reverse fill copyWithin', moves),
  ...each('includes indexOf lastIndexOf', searches),
  ...each('reduce reduceRight', reduces),
  ...each('union intersection difference symmetricDifference', combinesSets),
  ...each('isSubsetOf isSupersetOf isDisjointFrom', (call) => void combinesSets(call)),
  ['at', elementsOf],
  ['map', (call) => arrayOf(call.step, visitElements(call).results)],
  ['flatMap', (call) => arrayOf(call.step, flatten(call.step, visitElements(call).results))],
  ['flat', (call) => arrayOf(call.step, flatten(call.step, elementsOf(call)))],
  ['concat', (call) => arrayOf(call.step, Values.union(elementsOf(call), flatten(call.step, call.from(0))))],
  ['join', (call) => coerce(call.step, Values.union(call.self, call.from(0)))],
  ['sort', (call) => (compare(call), rearrange(call))],
  ['toSorted', (call) => arrayOf(call.step, compare(call))],
  ['splice', (call) => (rearrange(call, call.from(2)), arrayOf(call.step, elementsOf(call)))],
  [
    'forEach',
    (call) =>
      void invoke(call.step, call.argument(0), [valuesOf(call), keysOf(call), call.self], { self: call.argument(1) }),
  ],
  ['keys', (call) => iterator(call.step, keysOf(call))],
  ['values', (call) => iterator(call.step, valuesOf(call))],
  ['entries', (call) => iterator(call.step, pairOf(call.step, keysOf(call), valuesOf(call)))],
  ['get', (call) => (entryParts(call, '0'), Values.union(entryParts(call, '1'), primitive()))],
  ['has', (call) => void keysOf(call)],
  ['set', (call) => (keysOf(call), rearrange(call, pairOf(call.step, call.argument(0), call.argument(1))))],
  ['add', (call) => (keysOf(call), rearrange(call, call.argument(0)))],
  ...each('delete clear', (call) => void (keysOf(call), rearrange(call))),
  ['next', advance],
])

function iterator(step: Step, elements: Values): Values {
  const object = step.allocate('set', 'iterator')
  elements.flowTo(object.fields.get(INDEX))
  return Values.of(object)
}

function advance(call: Call): Values {
  const outcome = call.step.allocate('object')
  elementsOf(call).flowTo(outcome.fields.get('value'))
  outcome.fields.get('done').add(PRIMITIVE)
  store(call.step, call.self, VALUE, call.argument(0))
  return Values.of(outcome)
}

/** Methods of strings, numbers and dates, and those that every object has. They change nothing. */
const READERS = words(`charAt charCodeAt codePointAt endsWith startsWith localeCompare normalize padEnd padStart repeat
  replace replaceAll search substr substring toLowerCase toUpperCase trim trimEnd trimStart toFixed toPrecision
  toExponential toString valueOf toJSON toISOString toUTCString toDateString toTimeString toLocaleLowerCase
  toLocaleUpperCase isWellFormed toWellFormed format formatRange select compare test`)

const isReader = (name: string): boolean =>
  READERS.has(name) ||
  /^(toLocale\w*String|get(UTC)?(FullYear|Month|Date|Day|Hours|Minutes|Seconds|Milliseconds|Time\w*))$/.test(name)

const isDateSetter = (name: string): boolean =>
  /^set(UTC)?(FullYear|Month|Date|Hours|Minutes|Seconds|Milliseconds|Time)$/.test(name)

function readsValue(name: string): Model {
  return ({ step, self, count, ...call }) => {
    const args = Values.union(...call.args, call.rest)
    if (name === 'getTimezoneOffset' || (/^toLocale.*String$/.test(name) && count === 0))
      step.flags |= Flag.NONDETERMINISTIC
    coerce(step, Values.union(self, invoke(step, functionsIn(args), [], { rest: primitive() })))
    readDeeply(step, args)
    self.each((object) => object !== PRIMITIVE && step.reads.add(object.at(VALUE)))
  }
}

const SHARED_WITH_STRINGS = words('at concat includes indexOf lastIndexOf slice')

const searchesText: Model = (call) => coerce(call.step, call.from(0))

const splitsText: Model = ({ step, args }) => {
  readDeeply(step, args[0])
  return Values.of(step.allocate('data', '', () => new DataPath()))
}

const FUNCTION_METHODS = new Map<string, Model>([
  ['call', (call) => invoke(call.step, call.self, call.args.slice(1), { self: call.argument(0), rest: call.rest })],
  [
    'apply',
    (call) => invoke(call.step, call.self, [], { self: call.argument(0), rest: iterate(call.step, call.argument(1)) }),
  ],
  [
    'bind',
    (bound) => {
      const run: Model = (call) => {
        const args = [...bound.args.slice(1, bound.count), ...call.args]
        return invoke(call.step, bound.self, args, { self: bound.argument(0), rest: call.rest })
      }
      return Values.of(returnedFunction(bound.step, 'bound', Values.union(bound.self, bound.from(0)), run))
    },
  ],
])

/** A method that has no model may do anything to its receiver. */
const unknownMethod: Model = (call) => {
  const { step, self } = call
  const all = readDeeply(step, Values.union(self, call.from(0)))
  store(step, self, ANY, call.from(0))
  return Values.union(all, primitive(), invoke(step, functionsIn(call.from(0)), [], { rest: all }))
}

/** The built-in method of that name which the receiver may have. */
function builtInMethod(receiver: HeapObject, name: string): Model | undefined {
  const { kind } = receiver
  if (name === 'then') return continues
  if (name === 'catch' || name === 'finally') return (call) => Values.union(continues(call)!, call.self)
  if (name === 'hasOwnProperty') return (call) => void load(call.step, call.self, KEYS)
  if (kind === 'function') return FUNCTION_METHODS.get(name)
  if (kind === 'object' || kind === 'markup') return isReader(name) ? readsValue(name) : undefined
  if (/^(split|match|matchAll|exec)$/.test(name) && kind !== 'instance') return splitsText
  if (kind === 'primitive')
    return isReader(name) ? readsValue(name) : SHARED_WITH_STRINGS.has(name) ? searchesText : undefined
  if (kind === 'instance') return receiver.resumes && (COLLECTION_METHODS.get(name) ?? unknownMethod)
  if (isReader(name)) return readsValue(name)
  if (isDateSetter(name)) return (call) => store(call.step, call.self, VALUE, primitive())
  const isForeign = receiver instanceof DataPath && receiver.realm
  return COLLECTION_METHODS.get(name) ?? (isForeign ? undefined : unknownMethod)
}

/** `receivers.name(…)`, whether the method is the user's, a package's or built in. */
export function callMethod(step: Step, receivers: Values, name: string, args: Values[], options: CallOptions): Values {
  const result = new Values()
  const ordinary = new Values()
  receivers.each((receiver) => {
    const realm = receiver instanceof DataPath ? receiver.realm : undefined
    const isUnseen = realm && (realm.flagsOfValues !== 0 || receiver.identity === realm.root.identity)
    const model = isUnseen || receiver.onLoad ? undefined : builtInMethod(receiver, name)
    if (receiver !== PRIMITIVE && (!model || !realm)) ordinary.add(receiver)
    if (!model) return
    if (receiver.hasPosition) store(step, Values.of(receiver), VALUE, primitive())
    const count = args.length + (options.rest ? 1 : 0)
    const call = new Call(step, count).receive(args, { ...options, self: Values.of(receiver) })
    // The name may be that of a package's own method, which is then read from the object, and may look at its arguments.
    if (realm) {
      step.reads.add(receiver.at(name))
      if (name !== 'then') readDeeply(step, call.from(0))
    }
    ;(model(call) ?? primitive()).flowTo(result)
  })
  invoke(step, load(step, ordinary, name), args, { ...options, self: ordinary }).flowTo(result)
  return result
}
