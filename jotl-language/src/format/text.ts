// Running text keeps its writer's line breaks, and gets more where a line is too long.
import type { Doc } from 'prettier'
import type { Context } from './context'
import { hardline, widthOf } from './docs'
import type { Word } from './pieces'
import { breaksLine, slice, type Source } from './source'

/** What would be, or could become, a sigil at the start of a line. */
const STRUCTURAL = /^(?:!?>|<$|<<|%|~$|~<|~(?:if|for|elif|else)\b|```|-$)/
const SENTENCE_END = /[.!?:]$/

/** `offset` is the width of what precedes the text on its first line, after the indentation. */
export function printText(context: Context, words: Word[], offset = 0): Doc {
  const { source, options, column } = context
  const room = options.printWidth - column
  const parts: Doc[] = []
  let used = offset
  // The end of a line that was too long has moved down, and may take in the writer's next line.
  let spilled = false
  let previous: Word | undefined
  for (const phrase of keepEmphasesWhole(phrasesOf(source, words), room)) {
    const [first] = phrase
    const doc = printPhrase(phrase)
    const width = widthOf(doc)
    if (previous) {
      const typedBreak = breaksLine(first.before)
      const staysOnLine: boolean =
        used + 1 + width <= room && (!typedBreak || (spilled && mayJoin(source, previous, first)))
      parts.push(staysOnLine ? ' ' : first.before === 'blank-line' ? [hardline, hardline] : hardline)
      used = staysOnLine ? used + 1 : 0
      spilled = !typedBreak && (spilled || !staysOnLine)
    }
    parts.push(doc)
    used += width
    previous = phrase.at(-1)
  }
  return parts
}

function printPhrase(phrase: Word[]): Doc {
  if (phrase.length === 1) return phrase[0].doc
  return phrase.map((word, index) => (index > 0 && word.before !== 'none' ? [' ', word.doc] : word.doc))
}

/** Bold and italic text that fits a line is not split, since editors highlight it only on one. */
function keepEmphasesWhole(phrases: Word[][], room: number): Word[][] {
  const runs: Word[][][] = []
  for (const phrase of phrases) {
    if (phrase[0].continuesEmphasis && !breaksLine(phrase[0].before)) runs.at(-1)!.push(phrase)
    else runs.push([phrase])
  }
  return runs.flatMap((run) => (run.length > 1 && widthOf(printPhrase(run.flat())) <= room ? [run.flat()] : run))
}

function mayJoin(source: Source, previous: Word, next: Word): boolean {
  const isPlain = ({ kind, doc }: Word): boolean => kind === 'word' && typeof doc === 'string'
  if (next.before === 'blank-line' || !isPlain(next) || previous.kind === 'comment' || previous.alone) return false
  return !SENTENCE_END.test(slice(source, previous))
}

/** Groups the words that no line break may come between. */
function phrasesOf(source: Source, words: Word[]): Word[][] {
  const phrases: Word[][] = []
  words.forEach((word, index) => {
    if (index === 0 || breaksLine(word.before) || mayBreakBefore(source, words, index)) phrases.push([word])
    else phrases.at(-1)!.push(word)
  })
  return phrases
}

function mayBreakBefore(source: Source, words: Word[], index: number): boolean {
  const word = words[index]
  if (word.before === 'none' || word.kind === 'comment' || words[index - 1].kind === 'comment') return false
  const textAt = (at: number): string => (words[at] ? slice(source, words[at]) : '')
  // At the end of a line, `<` and `< name` are closers. At its start, `&name ?` may be a conditional.
  if (textAt(index - 1) === '<' || textAt(index - 2) === '<') return false
  return !STRUCTURAL.test(textAt(index)) && !(textAt(index + 1) === '?' && /^[&$]/.test(textAt(index)))
}
