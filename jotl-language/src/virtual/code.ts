// Copies the user's own code, with the small changes that give each name the type that it has in JOTL.
import type * as t from '@babel/types'
import {
  CodeLexer,
  notesOf,
  spanOf,
  typed,
  walk,
  type Declared,
  type NameUse,
  type Span,
} from 'babel-plugin-jotl/internal'
import type { Generator } from './generator'
import { ALL, OWN, type Features } from './writer'

/** Text in place of a range, which is mostly empty. */
export interface Edit extends Span {
  text: string
  /** The offset at which an error that starts before the text, or ends after it, is shown. */
  edge?: number
}

export const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text })

export function copyEdited({ out }: Generator, range: Span, edits: Edit[], features: Features = ALL): void {
  let from = range.start
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < from || edit.end > range.end) continue
    if (edit.start > from) out.copy({ start: from, end: edit.start }, features)
    const errors = { verification: true, javascript: features.javascript }
    out.mark(edit.edge ?? edit.start, errors)
    out.write(edit.text)
    out.mark(edit.edge ?? edit.end, errors)
    from = edit.end
  }
  if (from < range.end) out.copy({ start: from, end: range.end }, features)
}

/** The constant that holds what `&name` gives. TypeScript narrows a constant, but not a call. */
export const aliasOf = (name: string): string => name + OWN

function editsForUse({ start, end, role, callEnd = end, shorthand }: NameUse, source: string): Edit[] {
  const name = source.slice(start, end)
  const around = (before: string, after: string): Edit[] => [
    insert(start, (shorthand ? `${name}: ` : '') + before),
    { start: end, end: callEnd, text: after },
  ]
  switch (role) {
    case 'state':
      return around('', `.${OWN}`)
    case 'row':
      return around('', '')
    case 'unwrapped':
      return around('(void ', `, ${aliasOf(name)})`)
    case 'local':
      return around(`${OWN}.unwrap(`, ')')
    case 'status':
      return around(`${OWN}.unwrapUnlessResource(`, ')')
    case 'built-in':
      return around(`${OWN}.`, '')
  }
}

const DECLARED_TYPES: Record<Declared, string> = {
  signal: 'AsSignal',
  memo: 'AsMemo',
  resource: 'AsResource',
  exported: 'Signal',
}

/** The annotation of state is the type of its value: `let user: User | null = signal(null)`. */
function editsForDeclaration({ id, init }: t.VariableDeclarator, kind: Declared): Edit[] {
  const annotation = ((id as t.Identifier).typeAnnotation as t.TSTypeAnnotation | undefined)?.typeAnnotation
  const wrap = (node: t.Node | null | undefined, before: string, after: string): Edit[] =>
    node ? [insert((node.extra?.parenStart as number) ?? node.start, before), insert(node.end!, after)] : []
  const type = wrap(annotation, `${OWN}.${DECLARED_TYPES[kind]}<`, '>')
  if (kind !== 'exported') return type
  return [...type, ...(init ? wrap(init, `${OWN}.signal(`, ')') : [insert(id.end!, ` = ${OWN}.anything`)])]
}

/** A condition no longer narrows inside a function, so each function in markup repeats those around it. */
function editsForGuards({ body }: t.Function, guards: string[]): Edit[] {
  if (body.type === 'BlockStatement') return [insert(body.start! + 1, guardStatement(guards))]
  return [insert((body.extra?.parenStart as number) ?? body.start, `!(${guards.join(' && ')}) ? (0 as never) : `)]
}

export const guardStatement = (guards: string[]): string =>
  guards.length > 0 ? `if (!(${guards.join(' && ')})) throw 0;` : ''

/** The changes that the names under a node need. */
export function editsIn(root: t.Node, { names, guards, outline }: Generator): Edit[] {
  const edits: Edit[] = []
  const closing: Edit[] = []
  const seen = new Set<number>()
  walk(root, (node) => {
    const start = node.start!
    if (node.type === 'VariableDeclarator') {
      const kind = names?.declarations.get(start)
      const all = kind && node.id.type === 'Identifier' ? editsForDeclaration(node, kind) : []
      // What closes a wrapper comes after any edit of the last name in it.
      all.forEach((edit, index) => (index % 2 ? closing : edits).push({ ...edit }))
    } else if (node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression') {
      if (guards.length > 0) edits.push(...editsForGuards(node, guards))
    } else if ((node.type === 'Identifier' || node.type === 'JSXIdentifier') && !seen.has(start)) {
      seen.add(start)
      const { sigil } = notesOf(node)
      const use = names?.uses.get(start)
      if (sigil === '&' || sigil === '@') edits.push({ start: start - 1, end: start, text: ' ', edge: start })
      if (use) edits.push(...editsForUse(use, outline.source))
      else if (sigil && sigil !== '@' && (outline.incomplete || !names)) edits.push(...asUnknown(spanOf(node)))
    }
  })
  return [...edits, ...closing]
}

const asUnknown = ({ start, end }: Span): Edit[] => [insert(start, `${OWN}.members(`), insert(end, ')')]

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' }
const NOT_VALUES = new Set(['import', 'new', 'super'])

/** Copies code that could not be parsed, which TypeScript can still complete, and closes what it leaves open. */
export function copyBroken(generator: Generator, range: Span, edits: Edit[] = []): void {
  const { source } = generator.outline
  const lexer = new CodeLexer(source, range.start, range.end)
  const open: string[] = []
  let previous = ''
  for (let token = lexer.next(); token !== 'end'; previous = lexer.text, token = lexer.next()) {
    const { start, end, text } = lexer
    const hasStep = source[end] === '.' || source.startsWith('?.', end)
    if (token === 'sigil') edits.push({ start, end, text: ' ' })
    else if (token === 'name' && hasStep && previous !== '.' && !NOT_VALUES.has(text)) edits.push(...asUnknown(lexer))
    open.length = Math.min(open.length, lexer.depth)
    if (open.length < lexer.depth) open.push(CLOSERS[text] ?? '}`')
  }
  copyEdited(generator, range, edits)
  generator.out.mark(range.end, ALL)
  generator.out.write(`\n${open.reverse().join('')}`)
}

/** Whether a node is what the parser leaves in place of code that it could not read. */
function isUnread(node: t.Node, source: string): boolean {
  if (node.type !== 'StringLiteral' || node.value !== '' || node.extra) return false
  return !['""', "''"].includes(source.slice(node.start!, node.end!))
}

/** Writes a value from markup as one operand. */
export function writeValue(node: t.Expression, generator: Generator, edits: Edit[] = []): void {
  const { out, outline } = generator
  const range = spanOf(node)
  // Only Babel's nodes have a `loc`. The rest are JOTL's own values, which are not all TypeScript.
  const isOwn = !node.loc
  out.blame(range, () => {
    out.write('(')
    if (isUnread(node, outline.source)) {
      copyBroken(generator, { ...range, start: range.start + Number(outline.source[range.start] === '{') })
    } else if (isOwn && node.type === 'ConditionalExpression') {
      writeValue(node.test, generator)
      out.write(' ? ')
      writeValue(node.consequent, generator)
      out.write(' : ')
      writeValue(node.alternate, generator)
    } else if (isOwn && (node.type === 'StringLiteral' || node.type === 'BooleanLiteral')) {
      out.blame(range, node.type === 'StringLiteral' && typed(node) === node ? quote(node.value) : String(node.value))
    } else copyEdited(generator, range, [...editsIn(node, generator), ...edits])
    out.write(')')
  })
}

export const quote = (text: string): string => JSON.stringify(text)

/** In `&user.` the dot is still text, but what may follow it is already worth offering. */
export function writeDanglingStep(node: t.Expression, generator: Generator): void {
  const { out, outline, names } = generator
  const step = node.loc
    ? undefined
    : /^\??\.(?![\p{ID_Continue}.])/u.exec(outline.source.slice(node.end!, node.end! + 3))
  if (!step || node.type === 'StringLiteral') return
  const isResource = node.type === 'Identifier' && names?.uses.get(node.start!)?.role === 'state'
  const isBare = isResource || notesOf(node).sigil === '@'
  const value = isBare
    ? `${OWN}.members(${(node as t.Identifier).name})`
    : out.capture(() => writeValue(node, generator))
  const after = node.end! + step[0].length
  out.write(`void ${value}!.`)
  out.writeFor({ start: after, end: after }, `${OWN}Step`, { completion: true })
  out.write(';\n')
}
