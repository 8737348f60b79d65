import type { HeadRecord } from 'jotl-runtime/document'

/** One use of a component. A prop is worked out when it is read, as in Solid. */
export interface Frame {
  props: Map<string, () => unknown>
  head: HeadRecord
}

/** A piece of a component, checked once and worked out for each use. */
export type Formula<Value = unknown> = (frame: Frame) => Value

/** What the names in a file mean. Each throws `MustRun` for a name that it does not know. */
export interface Names {
  isHelper(name: string): boolean
  /** A component, or a constant that the compiler has declared. */
  declared(name: string): Formula
}

/** Markup, as opposed to text. */
export class Html {
  constructor(readonly text: string) {}

  /** Only a real render knows what markup gives where text is wanted. */
  toString(): never {
    throw new MustRun()
  }
}

/** Thrown for whatever only the whole compiler and a real render can answer, faults included. */
export class MustRun extends Error {}

export function need(condition: unknown): asserts condition {
  if (!condition) throw new MustRun()
}
