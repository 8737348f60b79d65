// The names after `as`. Each is read anew at every use, so the parts of a pattern follow their source.
import type * as t from '@babel/types'
import { notesOf } from 'babel-plugin-jotl/notes'
import { evaluate, isAccessor } from './evaluate'
import type { Frame } from './frame'

type Data = Record<PropertyKey, unknown>

export function bindParameter(param: t.Node, argument: unknown, frame: Frame): void {
  const { receives } = notesOf(param)
  const mayBeAccessor = receives === 'unknown'
  const read = receives === 'accessor' ? (argument as () => unknown) : () => argument

  function bindPart(node: t.Node | null, read: () => unknown): void {
    if (node?.type === 'Identifier') frame.names[node.name] = { read, mayBeAccessor }
    else if (node?.type === 'AssignmentPattern') {
      bindPart(node.left, () => {
        const value = read()
        return value === undefined ? evaluate(node.right, frame) : value
      })
    } else if (node?.type === 'ArrayPattern') {
      node.elements.forEach((element, index) => {
        const items = (): unknown[] => [...(read() as Iterable<unknown>)]
        if (element?.type === 'RestElement') bindPart(element.argument, () => items().slice(index))
        else bindPart(element, () => items()[index])
      })
    } else if (node?.type === 'ObjectPattern') {
      const keyOf = ({ key, computed }: t.ObjectProperty): PropertyKey => {
        const value = key.type === 'Identifier' && !computed ? key.name : evaluate(key, frame)
        return typeof value === 'symbol' ? value : String(value)
      }
      const isTaken = (key: string): boolean =>
        node.properties.some((part) => part.type === 'ObjectProperty' && keyOf(part) === key)
      const rest = (): Data => Object.fromEntries(Object.entries(read() as Data).filter(([key]) => !isTaken(key)))
      for (const part of node.properties) {
        if (part.type === 'RestElement') bindPart(part.argument, rest)
        else bindPart(part.value, () => (read() as Data)[keyOf(part)])
      }
    }
  }

  if (param.type === 'Identifier') frame.names[param.name] = { read, mayBeAccessor, wasAccessor: read === argument }
  else bindPart(param, mayBeAccessor && isAccessor(argument) ? argument : read)
}
