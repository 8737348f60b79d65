import type { PluginObj } from '@babel/core'
import * as t from '@babel/types'
import { LOOP_GUARD } from './frame/messages'

/** Lets the frame stop a loop that never ends, which a loop that is half typed often is. */
export const guardLoops = (): PluginObj => ({
  visitor: {
    Loop({ node }) {
      node.body = t.blockStatement([t.expressionStatement(t.callExpression(t.identifier(LOOP_GUARD), [])), node.body])
    },
  },
})
