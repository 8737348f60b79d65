// Objects that show the props of others, as `mergeProps` and `splitProps` make them.
import type * as t from '@babel/types'
import { load, withDelegates } from './access'
import { modelled, type Model } from './calls'
import { DataPath, INDEX, KEYS, PRIMITIVE, Values, type HeapObject } from './heap'
import type { Step } from './step'

/** An object through which the properties of `sources` can be read. */
export function view(step: Step, sources: Values): HeapObject {
  const object = step.allocate('instance', 'view')
  sources.each((source) => source !== PRIMITIVE && object.delegates.add(source))
  return object
}

/** A view that lacks the properties of these names. */
export function viewWithout(step: Step, sources: Values, names: Set<string>): HeapObject {
  const rest = step.allocate('instance', 'rest')
  const show = (key: string): void => {
    if (names.has(key) || rest.getters.byKey.has(key)) return
    rest.getters.get(key).add(modelled((call) => load(call.step, sources, key)))
  }
  withDelegates(sources).each((source) => {
    if (source === PRIMITIVE) return
    rest.captures.add(source)
    // The code does not show which keys these have.
    if (source instanceof DataPath || source.onLoad) rest.delegates.add(source)
    else for (const table of [source.fields, source.getters]) table.eachKey(show)
  })
  return rest
}

const stringsIn = (list: t.Node): string[] =>
  list.type === 'ArrayExpression'
    ? list.elements.flatMap((each) => (each?.type === 'StringLiteral' ? each.value : []))
    : []

export const splitProps: Model = ({ step, args: [props], written }) => {
  load(step, props, KEYS)
  const parts = step.allocate('array')
  const whole = view(step, props)
  const lists = written?.slice(1)
  if (!lists) parts.fields.get(INDEX).add(whole)
  else {
    for (const index of lists.keys()) parts.fields.get(String(index)).add(whole)
    parts.fields.get(String(lists.length)).add(viewWithout(step, props, new Set(lists.flatMap(stringsIn))))
  }
  return Values.of(parts)
}
