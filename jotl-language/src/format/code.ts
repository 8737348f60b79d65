// Scripts, expressions, props types and CSS, as Prettier formats them.
import type * as t from '@babel/types'
import { findShorthands, notesOf, walk, type Span } from 'babel-plugin-jotl/internal'
import type { Doc, Options } from 'prettier'
import type { Context } from './context'
import { mapDoc } from './docs'
import { slice, trim } from './source'

type TextToDoc = (text: string, options: Options) => Promise<Doc>

// Letters that stand in for JOTL's own syntax while Prettier has the code. Each is as wide as a sigil.
const VALUE = '\u1401'
const FUNCTION = '\u1403'
const STAND_INS = /[\u1401\u1403]/
const SHORTHAND = new RegExp(`function(\\*?) ${FUNCTION}([\\p{ID_Continue}$]+)`, 'gu')

/** Prettier formats other languages asynchronously, so each piece is first asked for, and later fetched. */
export class EmbeddedCode {
  private readonly pieces = new Map<string, { text: string; parser: string; doc?: Doc }>()

  get(parser: string, text: string): Doc | undefined {
    const key = `${parser} ${text}`
    if (!this.pieces.has(key)) this.pieces.set(key, { text, parser })
    return this.pieces.get(key)!.doc
  }

  async format(textToDoc: TextToDoc): Promise<void> {
    // Prettier would reformat the text of a template tagged `html` or `css`, and take `<T>` for JSX in any other file.
    const options = { embeddedLanguageFormatting: 'off', filepath: 'script.ts' } as const
    for (const piece of this.pieces.values()) {
      // What Prettier cannot parse stays as typed.
      piece.doc = await textToDoc(piece.text, { ...options, parser: piece.parser }).catch(() => undefined)
    }
  }
}

interface Edit extends Span {
  text: string
}

/** Formats the code in a span, once `edits` have made it standard. `restore` undoes them in each string of the doc. */
function formatEdited(
  { source, code, keepsLines }: Context,
  span: Span,
  parser: string,
  edits: Edit[],
  restore: (text: string) => string,
): Doc | undefined {
  if (keepsLines || STAND_INS.test(slice(source, span))) return undefined
  let text = ''
  let from = span.start
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    text += source.text.slice(from, edit.start) + edit.text
    from = edit.end
  }
  const doc = code.get(parser, text + source.text.slice(from, span.end))
  if (doc === undefined) return undefined
  let restored = true
  const result = mapDoc(doc, (part) => {
    if (typeof part !== 'string') return part
    const original = restore(part)
    restored &&= !STAND_INS.test(original)
    return original
  })
  return restored ? result : undefined
}

const insert = (index: number, text: string): Edit => ({ start: index, end: index, text })

export function formatScript(context: Context, span: Span, typescript: boolean): Doc | undefined {
  const { text } = context.source
  const edits = findShorthands(text, span).map(({ methodStart, end }) => {
    const [head, async, star = ''] = /^(async\b(?!\s*[(<]))?\s*(\*)?\s*/.exec(text.slice(methodStart, end))!
    return {
      start: methodStart,
      end: methodStart + head.length,
      text: `${async ? 'async ' : ''}function${star} ${FUNCTION}`,
    }
  })
  return formatEdited(context, span, typescript ? 'babel-ts' : 'babel', edits, (part) =>
    part.replace(SHORTHAND, '$1$2 '),
  )
}

/** `span` includes the braces. */
export function formatProps(context: Context, span: Span): Doc | undefined {
  const prefix = `${VALUE} as `
  return formatEdited(context, span, '__ts_expression', [insert(span.start, prefix)], (part) =>
    part.replace(prefix, ''),
  )
}

export function formatCss({ source, code, keepsLines }: Context, span: Span): Doc | undefined {
  return keepsLines ? undefined : code.get('css', slice(source, span))
}

/** Formats the expression in a span. One with a comment stays as typed: a `//` could swallow the closing bracket. */
export function formatExpression(context: Context, node: t.Node, span: Span): Doc | undefined {
  const typed = slice(context.source, trim(context.source, span))
  if (/^[&@$]?\w+(?:\.\w+)*$/.test(typed)) return typed
  const edits = new Map<number, Edit>()
  let commented = false
  walk(node, (inner) => {
    commented ||= Boolean(inner.leadingComments ?? inner.trailingComments ?? inner.innerComments)
    const { sigil } = notesOf(inner)
    if (sigil !== '&' && sigil !== '@') return
    const end = inner.start!
    edits.set(end, { start: end - 1, end, text: sigil === '&' ? VALUE : FUNCTION })
  })
  if (commented) return undefined
  return formatEdited(context, span, '__ts_expression', [...edits.values()], (part) =>
    part.replaceAll(VALUE, '&').replaceAll(FUNCTION, '@'),
  )
}
