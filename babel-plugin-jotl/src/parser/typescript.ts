// Hands scripts, expressions and props types to Babel's parser, at their true offsets.
import type { ParserOptions } from '@babel/parser'
import type * as t from '@babel/types'
import { at, walk } from '../nodes'
import { note, type Notes, type Span } from '../notes'
import { isNameStart } from './characters'
import { CodeLexer } from './code-lexer'
import { placeholder } from './embedded'
import type { Scanner } from './scanner'
import { findShorthands, type Shorthand } from './shorthand-functions'

/** Leaves room on the stack for Babel's traversal, and for 256 levels of functions. */
const DEEPEST_TREE = 800

/** Loaded on first use: a page without code never needs it. */
const babel = (): typeof import('@babel/parser') => require('@babel/parser')

type Plugins = NonNullable<ParserOptions['plugins']>

function optionsAt(start: number, typescript: boolean, more: Plugins = []): ParserOptions {
  const plugins: Plugins = typescript ? ['typescript', ...more] : more
  return { sourceType: 'module', startIndex: start, plugins, allowUndeclaredExports: true }
}

/** Runs Babel's parser, and turns what it throws into a diagnostic. */
function attempt<Result extends t.Node>(
  scanner: Scanner,
  range: Span,
  inScript: boolean,
  parse: (more?: Plugins) => Result,
): Result | undefined {
  try {
    const node = parse()
    const deepest = range.end - range.start > DEEPEST_TREE ? nodeAtDepth(node, DEEPEST_TREE) : undefined
    if (!deepest) return node
    scanner.reporter.report('code-too-deep', { start: deepest.start })
  } catch (thrown) {
    if (thrown instanceof RangeError) scanner.reporter.report('code-too-deep', { start: range.start })
    else if (!(thrown instanceof SyntaxError)) throw thrown
    else if (!reportDecorator(scanner, thrown, parse)) reportSyntaxError(scanner, thrown, range, inScript)
  }
  return undefined
}

/** A decorator looks like a stray `@` sigil. It is one only if the code parses once decorators are allowed. */
function reportDecorator(
  { source, reporter }: Scanner,
  { missingPlugin, pos: start = 0 }: SyntaxError & { missingPlugin?: string | string[]; pos?: number },
  parse: (more: Plugins) => t.Node,
): boolean {
  if (!String(missingPlugin).includes('decorator')) return false
  const isDecorator = source[start] === '@'
  const parsesWith = (plugin: 'decorators' | 'decorators-legacy'): boolean => {
    try {
      return !!parse([plugin, 'decoratorAutoAccessors'])
    } catch {
      return false
    }
  }
  if (isDecorator && !parsesWith('decorators') && !parsesWith('decorators-legacy')) return false
  reporter.report('unsupported-decorator', { start, end: start + 1 }, isDecorator ? 'decorator' : 'accessor')
  return true
}

/** A chain such as `a + b + …` has no brackets to count, but its tree is as deep as it is long. */
function nodeAtDepth(node: t.Node, depth: number): t.Node | undefined {
  if (depth === 0) return node
  for (const key in node) {
    const value: unknown = node[key as keyof t.Node]
    if (typeof value !== 'object' || !value) continue
    for (const child of Array.isArray(value) ? value : [value]) {
      const found = child?.type && nodeAtDepth(child, depth - 1)
      if (found) return found
    }
  }
  return undefined
}

function reportSyntaxError(
  scanner: Scanner,
  error: SyntaxError & { pos?: number },
  range: Span,
  inScript: boolean,
): void {
  const { source, reporter } = scanner
  const start = Math.max(range.start, Math.min(error.pos ?? range.start, range.end))
  const place = { start, end: start + 1 }
  if (scanner.reportPasted(start)) return
  const reason = error.message.replace(/\.? \(\d+:\d+\)$/, '').replace(/^Unexpected parseExpression\(\) input: /, '')
  if (!inScript) reporter.report('invalid-expression', place, reason)
  else if ('&@'.includes(source[start]) && isNameStart(source, start + 1)) {
    reporter.report('sigil-in-script', place, source[start]).fix = { ...place, text: '' }
  } else reporter.report('invalid-script', place, reason)
}

/** Parses an expression whose operands may have sigils. Each is blanked for Babel, then noted on its name. */
export function parseExpression(scanner: Scanner, range: Span): t.Expression {
  const { source } = scanner
  const sigils = new Map<number, Notes['sigil']>()
  const lexer = new CodeLexer(source, range.start, range.end)
  let code = ''
  let from = range.start
  for (let token = lexer.next(); token !== 'end'; token = lexer.next()) {
    const { start } = lexer
    if (token === 'sigil') {
      sigils.set(start + 1, source[start] as Notes['sigil'])
      code += `${source.slice(from, start)} `
      from = start + 1
    } else if (token === 'name' && source[start] === '$' && isNameStart(source, start + 1) && !sigils.has(start)) {
      sigils.set(start, '$')
    }
  }
  code += source.slice(from, range.end)
  const options = {
    ...optionsAt(range.start, true),
    allowAwaitOutsideFunction: false,
    sourceType: 'script',
    strictMode: true,
  } as const
  const expression = attempt(scanner, range, false, () => babel().parseExpression(code, options))
  if (!expression) return placeholder(range)
  if (sigils.size > 0) {
    walk(expression, (node) => {
      const sigil = node.type === 'Identifier' && sigils.get(node.start!)
      if (sigil) note(node, { sigil })
    })
  }
  return withoutParserFields(expression)
}

function withoutParserFields(expression: t.Expression & { errors?: unknown; comments?: unknown }): t.Expression {
  delete expression.errors
  delete expression.comments
  return expression
}

/** Parses `{ a: number }`. The range includes the braces. */
export function parseType(scanner: Scanner, range: Span): t.TSType | undefined {
  const prefix = '0 as'
  const code = prefix + scanner.source.slice(range.start, range.end)
  const options = optionsAt(range.start - prefix.length, true)
  const cast = attempt(scanner, range, true, () => babel().parseExpression(code, options))
  return cast?.type === 'TSAsExpression' ? cast.typeAnnotation : undefined
}

/**
 * Parses a script. Each shorthand function is masked as an empty block of the same length, parsed apart as a method,
 * and put in the block's place, so that no offset moves.
 */
export function parseScript(scanner: Scanner, range: Span, typescript: boolean): t.Program | undefined {
  const { source } = scanner
  const functions = new Map<number, t.Statement | undefined>()
  let code = ''
  let from = range.start
  for (const shorthand of findShorthands(source, range)) {
    functions.set(shorthand.start, parseShorthand(scanner, shorthand, typescript))
    code += `${source.slice(from, shorthand.start)}{${' '.repeat(shorthand.end - shorthand.start - 2)}}`
    from = shorthand.end
  }
  code += source.slice(from, range.end)
  const program = attempt(
    scanner,
    range,
    true,
    (more) => babel().parse(code, optionsAt(range.start, typescript, more)).program,
  )
  if (!program || [...functions.values()].includes(undefined)) return undefined
  program.body = program.body.map((statement) => {
    const declaration = functions.get(statement.start!)
    const { leadingComments, trailingComments } = statement
    return declaration ? Object.assign(declaration, { leadingComments, trailingComments }) : statement
  })
  return program
}

function parseShorthand(scanner: Scanner, shorthand: Shorthand, typescript: boolean): t.Statement | undefined {
  const { start, methodStart, end } = shorthand
  const code = `{${scanner.source.slice(methodStart, end)}}`
  const parsed = attempt(scanner, shorthand, true, (more) =>
    babel().parseExpression(code, optionsAt(methodStart - 1, typescript, more)),
  )
  if (parsed?.type !== 'ObjectExpression') return undefined
  const { key, params, body, async, generator, returnType, typeParameters } = parsed.properties[0] as t.ObjectMethod
  const declaration = at<t.FunctionDeclaration>(
    { start: methodStart, end },
    {
      type: 'FunctionDeclaration',
      id: key as t.Identifier,
      params,
      body,
      async,
      generator,
      returnType,
      typeParameters,
    },
  )
  if (start === methodStart) return declaration
  return { type: 'ExportNamedDeclaration', declaration, specifiers: [], start, end }
}
