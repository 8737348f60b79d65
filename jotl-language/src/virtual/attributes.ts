// The attributes of an element. Most take any value, so only the code in them is checked.
import type * as t from '@babel/types'
import {
  eventAttribute,
  isDeferredCall,
  keyOf,
  notesOf,
  spanOf,
  valueOf,
  type Attribute,
} from 'babel-plugin-jotl/internal'
import { guardStatement, insert, quote, writeDanglingStep, writeValue } from './code'
import type { Generator } from './generator'
import { OWN } from './writer'

export const valueIn = (node: Attribute): t.Expression =>
  node.type === 'JSXSpreadAttribute' ? node.argument : valueOf(node)

/** Whether a value is plain text, or `true` for want of any. */
const isLiteral = (node: t.Expression): boolean =>
  (node.type === 'StringLiteral' && node.value !== '') || node.type === 'BooleanLiteral'

/** Checks a value whose type does not matter. With `void`, TypeScript need not ask if a call is an assertion. */
export function writeUse(value: t.Expression, generator: Generator): void {
  if (isLiteral(value)) return
  generator.out.write('void ')
  writeValue(value, generator)
  generator.out.write(';\n')
  writeDanglingStep(value, generator)
}

/** `tag` is the HTML element that the attribute ends up on, if that is known. */
export function writeAttribute(node: Attribute, tag: string | undefined, generator: Generator): void {
  const { out } = generator
  const name = keyOf(node) ?? ''
  const value = valueIn(node)
  if (node.type === 'JSXAttribute' && name.startsWith('use:')) {
    out.write('void ')
    out.copy({ start: node.name.start! + 'use:'.length, end: node.name.end! })
    out.write(';\n')
  }
  if (isLiteral(value)) return
  if (name === 'bind') {
    writeUse(value, generator)
    writeAssignment(value, `${OWN}.anything`, generator)
  } else if (name === 'ref') writeRef(value, `${OWN}.ElementOf<${quote(tag ?? '')}>`, generator)
  else if (name.startsWith('on')) writeHandler(name, value, tag, generator)
  else writeUse(value, generator)
}

/** In a function, so that the assignment narrows nothing after it. */
function writeAssignment(target: t.Expression, value: string, generator: Generator): void {
  const { out } = generator
  out.write(`void (() => ${out.capture(() => writeValue(target, generator))} = ${value});\n`)
}

export function writeRef(value: t.Expression, type: string, generator: Generator): void {
  const { out, names } = generator
  const assigns = value.type === 'Identifier' && names?.written.has(value.start!)
  out.write(assigns ? 'void (() => ' : `void ${OWN}.ref<${type}>(`)
  writeValue(value, generator)
  out.write(assigns ? ` = ${OWN}.anything as ${type});\n` : ');\n')
  // The compiled code reads it too, so it is not unused.
  if (assigns) out.write(`void (() => ${value.name});\n`)
  else if (value.type === 'MemberExpression') writeDanglingStep(value, generator)
}

function writeHandler(name: string, value: t.Expression, tag: string | undefined, generator: Generator): void {
  const { out } = generator
  const event = (name.startsWith('on_') ? eventAttribute(name) : name).replace(/^on(capture)?:?/, '').toLowerCase()
  const type = tag ? `${OWN}.EventOf<${quote(tag)}, ${quote(event)}>` : 'any'
  out.write(`void ${OWN}.${name.includes(':') ? 'listener' : 'handler'}<${type}>(`)
  writeHandlerValue(value, type, generator)
  out.write(');\n')
  writeDanglingStep(value, generator)
}

const ACTIONS = new Set([
  'AssignmentExpression',
  'CallExpression',
  'OptionalCallExpression',
  'SequenceExpression',
  'UpdateExpression',
])

/** Whether a handler's expression does its work as it is read, rather than give a function. */
function acts(node: t.Expression): boolean {
  if (node.type === 'ConditionalExpression') return acts(node.consequent) || acts(node.alternate)
  return node.type === 'LogicalExpression' ? acts(node.right) : ACTIONS.has(node.type)
}

/** Writes a handler as a function. What runs at the event is put in one. */
export function writeHandlerValue(value: t.Expression, eventType: string, generator: Generator): void {
  const { out, guards } = generator
  if (!acts(value)) return writeValue(value, generator)
  out.blame(spanOf(value), () => {
    out.write(`(): any => { ${guardStatement(guards)} void `)
    writeValue(value, generator, isDeferredCall(value) ? passEvent(value, eventType, generator) : [])
    out.write(' }')
  })
}

/** `@remove($row.id)` gets the event as one more argument, which its function may or may not declare. */
function passEvent(call: t.CallExpression | t.OptionalCallExpression, type: string, generator: Generator) {
  const last = call.arguments.at(-1)
  if (last?.type === 'SpreadElement') return []
  const callee = generator.out.capture(() => writeValue(call.callee as t.Expression, generator))
  const given = call.arguments.map(() => `${OWN}.anything`).join(', ')
  const hasComma = !last || 'trailingComma' in notesOf(call)
  const event = `...${OWN}.eventFor(${callee}, [${given}], ${OWN}.anything as ${type})`
  return [insert(call.end! - 1, hasComma ? event : `, ${event}`)]
}
