import type * as t from '@babel/types'
import type { SourceModule } from '../module'
import type { Flow } from '.'
import type { HeapObject, Values } from './heap'
import { Step, type Timing } from './step'

/** A function whose body is being analysed. */
export interface FunctionScope {
  node: t.Node
  object: HeapObject
  outer?: FunctionScope
  self: Values
  returns: Values
  yields: Values
  /** Makes the `arguments` object. */
  args?: () => Values
  superClass?: Values
}

/** Where in the program the analysis is. */
export interface Context {
  flow: Flow
  module: SourceModule
  step: Step
  scope?: FunctionScope
}

/** Gives a node a step of its own, below the current one. */
export function enter(node: t.Node, context: Context, timing: Timing = 'now', isResultUsed = true): Context {
  const step = context.step.link(new Step(isResultUsed), timing)
  context.flow.steps.set(node, step)
  return { ...context, step }
}
