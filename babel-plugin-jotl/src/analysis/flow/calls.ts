import type * as t from '@babel/types'
import { DataPath, HeapObject, primitive, PRIMITIVE, Values } from './heap'
import { callRealm } from './realms'
import type { Step } from './step'

export interface CallOptions {
  self?: Values
  /** The values of a spread argument, and of all arguments after it. */
  rest?: Values
  isNew?: boolean
  /** The arguments in the source, if the call is written there and has no spread. */
  written?: t.Node[]
}

/** The models of built-in functions look at no more arguments than this by position. */
const MODELLED_ARGUMENTS = 4

/** All the calls that one step makes to one function. Merging them keeps the analysis finite. */
export class Call {
  readonly args: Values[]
  readonly rest = new Values()
  readonly self = new Values()
  readonly result = new Values()

  constructor(
    readonly step: Step,
    /** How many arguments are written. A spread counts as one. */
    readonly count: number,
    readonly isNew = false,
    readonly written?: t.Node[],
    readonly isMethod = false,
  ) {
    this.args = Array.from({ length: Math.max(count, MODELLED_ARGUMENTS) }, () => new Values())
  }

  argument(index: number): Values {
    return this.args[index] ?? this.rest
  }

  from(index: number): Values {
    return Values.union(...this.args.slice(index), this.rest)
  }

  receive(args: Values[], { self, rest }: CallOptions): this {
    args.forEach((values, index) => values.flowTo(this.argument(index)))
    if (rest) for (const target of [...this.args.slice(args.length), this.rest]) rest.flowTo(target)
    self?.flowTo(this.self)
    return this
  }
}

/** Calls whichever function `callees` may hold, and gives what that returns. */
export function invoke(step: Step, callees: Values, args: Values[], options: CallOptions = {}): Values {
  const result = new Values()
  callees.each((callee) => {
    // A method of JSON is a built-in one, which `callMethod` has dealt with.
    const realm = callee instanceof DataPath ? callee.realm : undefined
    if (!callee.onCall && !realm) return
    const key = realm?.identity ?? callee
    let call = step.calls.get(key)
    if (!call) {
      step.calls.set(
        key,
        (call = new Call(
          step,
          args.length + (options.rest ? 1 : 0),
          options.isNew,
          options.written,
          options.self !== undefined,
        )),
      )
      if (realm) callRealm(realm, call)
      else callee.onCall!(call)
    }
    call.receive(args, options).result.flowTo(result)
  })
  return result
}

/** A function of the platform, of Solid or of the runtime, described by what a call to it does. */
export type Model = (call: Call) => Values | void

export function modelled(model: Model, object = new HeapObject('function')): HeapObject {
  object.onCall = (call) => (model(call) ?? primitive()).flowTo(call.result)
  return object
}

/** A function that a built-in call returns, such as the accessor of a signal. It keeps `held` reachable. */
export function returnedFunction(step: Step, label: string, held: Values, model: Model): HeapObject {
  const object = step.allocate('function', label, () => modelled(model))
  held.each((each) => each !== PRIMITIVE && object.captures.add(each))
  return object
}
