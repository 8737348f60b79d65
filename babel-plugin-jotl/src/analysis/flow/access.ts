// Reading, writing and iterating abstract objects.
import { invoke } from './calls'
import { ANY, DataPath, DEEP, HeapObject, INDEX, KEYS, PRIMITIVE, VALUE, Values } from './heap'
import { escapeTo, readRealm } from './realms'
import { Flag, type Step } from './step'

/** What a control or an event gives under these names is a primitive, unless the page itself put more there. */
const FORM_VALUES = new Set(['value', 'valueAsNumber', 'checked', 'key', 'textContent'])

const LISTS = new Set(['array', 'map', 'set'])

/** Each object of `targets`, and each whose properties show through one. */
export function withDelegates(targets: Values): Values {
  const all = Values.union(targets)
  all.each((object) => object !== PRIMITIVE && object.delegates.flowTo(all))
  return all
}

export function load(step: Step, targets: Values, key: string, result = new Values()): Values {
  withDelegates(targets).each((object) => {
    if (object === PRIMITIVE) return result.add(PRIMITIVE)
    if (object.onLoad) return object.onLoad(step, key, result)
    step.reads.add(object.at(key))
    if (key === KEYS || (key === 'length' && object.kind === 'array')) return result.add(PRIMITIVE)
    if (object instanceof DataPath) {
      const isText = object.realm?.flagsOfValues === Flag.BROWSER && FORM_VALUES.has(key)
      result.add(isText ? PRIMITIVE : object.child(key))
      if (object.realm) readRealm(step, object.realm, result)
    } else if (object.kind === 'function') result.add(PRIMITIVE)
    object.identity.fields.matching(key, (values) => values.flowTo(result))
    object.identity.getters.matching(key, (getters) => invoke(step, getters, [], { self: targets }).flowTo(result))
  })
  return result
}

export function store(step: Step, targets: Values, key: string, values: Values): void {
  targets.each((object) => {
    if (object === PRIMITIVE) return
    if (object.onStore) return object.onStore(step, values)
    step.writes.add(object.identity.at(key))
    values.flowTo(object.identity.fields.get(key))
    if (object instanceof DataPath && object.realm?.options.isStateless === false)
      escapeTo(step, object.realm, values, false)
  })
  withDelegates(targets).each((object) => {
    if (object !== PRIMITIVE)
      object.setters.matching(key, (setters) => invoke(step, setters, [values], { self: targets }))
  })
}

/** Makes the properties of `sources` show through `target`, as a spread or `Object.assign` does. */
export function copyInto(step: Step, target: HeapObject, sources: Values): void {
  sources.each((source) => source !== PRIMITIVE && target.identity.delegates.add(source))
  if (target.identity !== target) sources.each((source) => source !== PRIMITIVE && target.delegates.add(source))
  withDelegates(sources).each((source) => {
    if (source === PRIMITIVE) return
    step.copies.add(source.identity.at(ANY))
    source.getters.matching(ANY, (getters) => invoke(step, getters, [], { self: sources }))
  })
}

/** A new array that holds these values. */
export function arrayOf(step: Step, elements: Values, label = ''): Values {
  const array = step.allocate('array', label)
  elements.flowTo(array.fields.get(INDEX))
  return Values.of(array)
}

/** A new `[key, value]` pair. */
export function pairOf(step: Step, key: Values, value: Values): Values {
  const pair = step.allocate('array', 'pair')
  key.flowTo(pair.fields.get('0'))
  value.flowTo(pair.fields.get('1'))
  return Values.of(pair)
}

export function filter(values: Values, test: (object: HeapObject) => boolean): Values {
  const kept = new Values()
  values.each((object) => test(object) && kept.add(object))
  return kept
}

export const functionsIn = (values: Values): Values => filter(values, ({ kind }) => kind === 'function')

/** What `for … of` gives. With `key`, only the element at that position. */
export function iterate(step: Step, iterables: Values, key = INDEX): Values {
  const result = load(step, iterables, key)
  const custom = filter(iterables, ({ kind }) => kind === 'object' || kind === 'instance')
  // `[Symbol.iterator]` is a computed key, and a load of any key finds those.
  const iterators = invoke(step, functionsIn(load(step, custom, INDEX)), [], { self: custom })
  load(step, iterators, INDEX, result)
  const outcomes = invoke(step, load(step, iterators, 'next'), [], { self: iterators })
  load(step, outcomes, 'done')
  load(step, outcomes, 'value', result)
  Values.union(iterables, iterators).each(({ resumes }) => resumes && step.link(resumes))
  return result
}

/** Turns values into text or numbers, which joins arrays and calls `toString`. */
export function coerce(step: Step, values: Values): void {
  const all = Values.union(values)
  load(
    step,
    filter(all, ({ kind }) => kind === 'array' || kind === 'data'),
    INDEX,
    all,
  )
  all.each((object) => {
    if (object.kind === 'data' || object.kind === 'date') step.reads.add(object.at('toString')).add(object.at(VALUE))
    if (object instanceof DataPath) step.flags |= object.realm?.flagsOfValues ?? 0
  })
  const objects = filter(all, ({ kind }) => kind === 'object' || kind === 'instance')
  for (const name of ['toString', 'valueOf'])
    invoke(step, functionsIn(load(step, objects, name)), [], { self: objects })
}

/** Reads everything in and below the values, and gives all the objects that it meets. */
export function readDeeply(step: Step, values: Values): Values {
  const all = Values.union(values)
  all.each((object) => {
    if (object === PRIMITIVE || object.onLoad) return
    step.reads.add(object.at(DEEP))
    object.identity.delegates.flowTo(all)
    object.identity.fields.matching(ANY, (field) => field.flowTo(all))
    object.identity.getters.matching(ANY, (getters) =>
      invoke(step, getters, [], { self: Values.of(object) }).flowTo(all),
    )
    if (object.resumes) step.link(object.resumes)
  })
  return all
}

/** Puts values in the page as Solid does: it calls functions, flattens arrays and prints the rest. */
export function show(step: Step, values: Values): void {
  const all = Values.union(values)
  invoke(step, functionsIn(all), []).flowTo(all)
  load(
    step,
    filter(all, ({ kind }) => LISTS.has(kind) || kind === 'data'),
    INDEX,
    all,
  )
  all.each(({ kind, resumes }) => kind === 'markup' && resumes && step.link(resumes))
  coerce(
    step,
    filter(all, ({ kind }) => kind !== 'function' && kind !== 'markup'),
  )
}

/** Marks the values, and all that is ever put in them, as tracked by Solid. */
export function observe(values: Values): void {
  const all = Values.union(values)
  all.each((object) => {
    if (object === PRIMITIVE || object.kind === 'function' || object.kind === 'markup') return
    object.identity.isObserved = true
    object.identity.delegates.flowTo(all)
    object.identity.fields.matching(ANY, (field) => field.flowTo(all))
  })
}
