// Code that the analysis does not follow: a package, Node, the browser. Such code may keep what it is given, change
// it, call it, and hand it back from any later call.
import { filter, functionsIn, readDeeply } from './access'
import { invoke, type Call } from './calls'
import { ANY, DataPath, HeapObject, PRIMITIVE, VALUE, Values } from './heap'
import { Flag, type Step, type Timing } from './step'

export interface RealmOptions {
  /** What each call into it does. */
  flags: number
  /** When it calls the functions that it is given, besides during a call. */
  callsBack?: Timing
  /** It keeps nothing and changes nothing, as with Node's `fs` or `Intl`. */
  isStateless: boolean
  /** What a call does besides, when it is made for its effect and not for its result. */
  flagsForEffect?: number
}

export class Realm {
  /** Stands for the state of the code. */
  readonly identity = new HeapObject('instance')
  /** All that it has been given and may have kept. */
  readonly held = new Values()
  /** Its exports or its globals. */
  readonly root = new DataPath(this)

  constructor(readonly options: RealmOptions) {
    this.root.identity.isGlobal = true
  }

  /** The flags that come with merely reading one of its objects, which may have getters. */
  get flagsOfValues(): number {
    return this.options.flags & (Flag.BROWSER | Flag.UNKNOWN_SOLID | Flag.GLOBAL_OBJECT)
  }
}

/** Reads a property of one of the realm's objects, which may be anything that it holds, or a getter that calls that. */
export function readRealm(step: Step, realm: Realm, result: Values): void {
  step.flags |= realm.flagsOfValues
  realm.held.flowTo(result)
  if (!realm.flagsOfValues)
    invoke(
      step,
      filter(realm.held, (held) => held.kind === 'function' && !held.hasParameters),
      [],
    )
}

/** Hands values to the realm, and gives all the objects that it can then reach. */
export function escapeTo(step: Step, realm: Realm, values: Values, isCall = true): Values {
  const { flags, callsBack, isStateless } = realm.options
  const reached = new Values()
  const all = readDeeply(step, Values.union(values, reached))
  step.flags |= isCall ? flags : realm.flagsOfValues
  const given = Values.union(Values.of(realm.root), isStateless ? all : realm.held)
  const callees = functionsIn(all)
  for (const timing of new Set<Timing>(['now', callsBack ?? 'now'])) {
    const inner = step.during(timing)
    const results = invoke(inner, callees, [], { rest: given, self: given })
    if (timing === 'now') results.flowTo(reached)
  }
  if (isStateless) return all
  all.each((object) => {
    // The realm's own objects are known by their paths, and holding them too would only merge those.
    if (object !== PRIMITIVE && !(object instanceof DataPath && object.realm === realm)) realm.held.add(object)
  })
  if (isCall) step.mayWrite.add(realm.identity.at(VALUE))
  return all
}

export function callRealm(realm: Realm, call: Call): void {
  const { step, result } = call
  const reached = escapeTo(step, realm, Values.union(call.from(0), call.self))
  // One object for all that the browser returns is enough, since none of it is ever sent.
  const value = realm.flagsOfValues ? realm.root : (step.allocate('data', '', () => new DataPath(realm)) as DataPath)
  result.add(value)
  // A function that is given nothing has nothing to compute from.
  const isForEffect = !step.isResultUsed || (call.count === 0 && !call.isNew && !call.isMethod)
  if (isForEffect) step.flags |= realm.options.flagsForEffect ?? 0
  if (realm.options.isStateless) return

  step.isPackageQuery = step.isResultUsed && !call.isNew
  call.self.each(
    (self) => (step.isPackageQuery &&= !(self instanceof DataPath) || self.identity === realm.root.identity),
  )
  step.reads.add(realm.identity.at(VALUE))
  realm.held.flowTo(result)
  invoke(step, functionsIn(realm.held), [], { rest: Values.union(Values.of(realm.root), realm.held) })
  Values.union(realm.held, reached).each((object) => {
    if (object === PRIMITIVE || object.kind === 'function') return
    step.mayWrite.add(object.identity.at(ANY))
    step.copies.add(object.identity.at(ANY))
  })
  // A call that is made for its effect may well fill in its arguments, as `Object.assign` does.
  if (!step.isResultUsed) reached.each((object) => object.kind === 'object' && object.fields.get(ANY).add(value))
}
