// What the functions of `solid-js/store` do. A store is analysed as the object behind its proxy.
import { arrayOf, copyInto, filter, load, observe, readDeeply, store } from './access'
import { invoke, returnedFunction, type Call, type Model } from './calls'
import { ANY, primitive, PRIMITIVE, Values } from './heap'
import { callRealm, type Realm } from './realms'
import { Flag } from './step'

export const reactive: Model = ({ step, args }) => {
  step.flags |= Flag.PROXY
  observe(args[0])
  return args[0]
}

/** `setStore(...path, value)`. A part of the path is a key, a list or a range of keys, or a function that picks rows. */
function setByPath({ step, args, written = [] }: Call, state: Values): void {
  let [owners, key, current] = [new Values(), ANY, state]
  for (const [index, part] of written.slice(0, -1).entries()) {
    owners = current
    key = part.type === 'StringLiteral' ? part.value : ANY
    current = load(step, owners, key)
    readDeeply(step, args[index])
    invoke(step, args[index], [current, primitive()])
  }
  const last = args[written.length - 1]
  const computed = invoke(step, last, [current, arrayOf(step, primitive(), 'path')])
  const value = Values.union(
    filter(last, ({ kind }) => kind !== 'function'),
    computed,
  )
  store(step, owners, key, value)

  // An object is merged into the one that is there, and the store itself is never replaced.
  const merged = filter(current, (object) => object !== PRIMITIVE && object.kind !== 'function')
  merged.each((object) => copyInto(step, object, value))
  store(step, merged, ANY, new Values())
}

/** `unknown` takes the calls of a setter whose arguments cannot be told apart. */
export function storeModels(unknown: Realm): Record<string, Model> {
  return {
    createMutable: reactive,
    createStore: (declared) => {
      const { step } = declared
      const state = declared.count > 0 ? declared.args[0] : Values.of(step.allocate('object'))
      step.flags |= Flag.PROXY
      observe(state)
      const set = returnedFunction(step, 'set', state, (call) => {
        if (call.written?.length) return setByPath(call, state)
        state.flowTo(call.self)
        callRealm(unknown, call)
      })
      const pair = step.allocate('array', 'tuple')
      state.flowTo(pair.fields.get('0'))
      pair.fields.get('1').add(set)
      return Values.of(pair)
    },
    produce: ({ step, args }) => {
      const edit: Model = (call) => (invoke(call.step, args[0], [call.argument(0)]), call.argument(0))
      return Values.of(returnedFunction(step, 'producer', args[0], edit))
    },
  }
}
