import type * as t from '@babel/types'
import type { Context } from '../../context'
import type { Component } from '../../module'

/** An element around the markup being lowered. */
export interface Ancestor {
  html: string
  /** As the author wrote it, for messages. */
  written: string
  parent?: Ancestor
}

/** Where in a document some markup stands. */
export interface Place {
  context: Context
  component: Component
  /** The nearest element. At a component's root, and in its content, there is no telling. */
  parent?: Ancestor
  namespace: 'html' | 'svg' | 'math'
  /** The element that an item gives here. */
  item?: string
  /** The value of the `select` around. */
  selected?: t.Expression
}
