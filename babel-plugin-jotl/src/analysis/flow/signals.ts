// What Solid's signals, memos and resources do.
import { filter, functionsIn, load, readDeeply, store } from './access'
import { invoke, modelled, returnedFunction, type Call, type Model } from './calls'
import { ANY, DataPath, HeapObject, primitive, PRIMITIVE, VALUE, Values } from './heap'
import { Flag, Step } from './step'
import { reactive } from './stores'

function tuple(step: Step, ...items: HeapObject[]): Values {
  const array = step.allocate('array', 'tuple')
  items.forEach((item, index) => array.fields.get(String(index)).add(item))
  return Values.of(array)
}

function createCell(step: Step, initial: Values): { cell: Values; read: HeapObject; write: HeapObject } {
  const object = step.allocate('cell')
  const cell = Values.of(object)
  object.isObserved = true
  initial.flowTo(object.fields.get(VALUE))
  const read = returnedFunction(step, 'read', cell, (call) => load(call.step, cell, VALUE))
  const write = returnedFunction(step, 'write', cell, (call) => {
    const [next] = call.args
    const updated = invoke(call.step, functionsIn(next), [load(call.step, cell, VALUE)])
    const value = Values.union(
      filter(next, ({ kind }) => kind !== 'function'),
      updated,
    )
    store(call.step, cell, VALUE, value)
    return value
  })
  return { cell, read, write }
}

/** Calls the `equals` of a signal's or a memo's options. */
function compareWith(step: Step, options: Values, values: Values): void {
  const functions = functionsIn(load(step, options, ANY))
  functions.each(() => invoke(step.during('later'), functions, [values, values]))
}

export const createSignal: Model = ({ step, args }) => {
  const { cell, read, write } = createCell(step, Values.union(args[0], primitive()))
  compareWith(step, args[1], cellValues(cell))
  return tuple(step, read, write)
}

const cellValues = (cell: Values): Values => [...cell.objects][0].fields.get(VALUE)

/** An accessor that depends on whatever `compute` reads. */
export function derive(step: Step, compute: Values, initial = new Values()): HeapObject {
  const value = Values.union(initial)
  const tracked = step.during('tracked')
  invoke(tracked, compute, [value]).flowTo(value)
  return returnedFunction(step, 'derived', Values.union(compute, value), (call) => (call.step.link(tracked), value))
}

export const createMemo: Model = ({ step, args }) => {
  const accessor = Values.of(derive(step, args[0], args[1]))
  compareWith(step, Values.union(args[1], args[2]), invoke(new Step(), accessor, []))
  return accessor
}

export const createResource: Model = ({ step, args, count }) => {
  step.flags |= Flag.UNREPEATABLE
  const options = Values.union(args[1], args[2])
  const { cell, write } = createCell(step, Values.union(load(step, options, 'initialValue'), primitive()))
  load(
    step,
    filter(options, ({ kind }) => kind === 'object'),
    ANY,
  )
  const source = count > 1 ? args[0] : new Values()
  const hasFetcherSecond = functionsIn(args[1])
  const tracked = step.during('tracked')
  const key = Values.union(source)
  hasFetcherSecond.each(() => invoke(tracked, functionsIn(source), []).flowTo(key))
  // The browser gets the first value from the server, so a fetcher runs there only later.
  const info = step.allocate('object', 'info')
  cellValues(cell).flowTo(info.fields.get('value'))
  const fetchers = functionsIn(Values.union(args[0], args[1]))
  invoke(step.during('later'), fetchers, [key, Values.of(info)]).flowTo(cellValues(cell))

  const current = ({ step: reader }: Call): Values => (reader.link(tracked), load(reader, cell, VALUE))
  const read = returnedFunction(step, 'resource', Values.union(cell, source), current)
  const error = step.allocate('data', 'error', () => new DataPath())
  read.getters.get('latest').add(modelled(current))
  read.getters.get('error').add(modelled((call) => (current(call), Values.of(error))))
  for (const name of ['loading', 'state']) read.getters.get(name).add(modelled((call) => void current(call)))
  const refetch = returnedFunction(step, 'refetch', cell, (call) => {
    call.argument(0).flowTo(info.fields.get('refetching'))
    store(call.step, cell, VALUE, new Values())
    return cellValues(cell)
  })
  const actions = step.allocate('object', 'actions')
  actions.fields.get('mutate').add(write)
  actions.fields.get('refetch').add(refetch)
  return tuple(step, read, actions)
}

export const createAssignableStore: Model = (declared) => {
  const state = reactive(declared)!
  const update = returnedFunction(declared.step, 'update', state, ({ step, args }) => {
    const next = Values.union(args[0], invoke(step, functionsIn(args[0]), [state]))
    // The merge may write any object in the store, with any part of the new value.
    const [parts, targets] = [readDeeply(step, next), readDeeply(step, state)]
    targets.each((target) => {
      if (target === PRIMITIVE || target.kind === 'function') return
      step.writes.add(target.identity.at(ANY))
      parts.each((part) => part !== PRIMITIVE && part.kind !== 'function' && target.identity.delegates.add(part))
    })
    next.flowTo(state)
    return state
  })
  const pair = declared.step.allocate('array', 'tuple')
  state.flowTo(pair.fields.get('0'))
  pair.fields.get('1').add(update)
  return Values.of(pair)
}
