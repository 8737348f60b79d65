import { Decoration, EditorView } from '@codemirror/view'

const DEEPEST = 24

/** A line that wraps goes on a little deeper than it began, so that narrow panes keep the code's shape. */
export const hangingIndent = EditorView.decorations.compute(['doc'], ({ doc }) => {
  const marks = []
  for (let number = 1; number <= doc.lines; number++) {
    const { from, text } = doc.line(number)
    const depth = Math.min(text.search(/[^ ]|$/), DEEPEST) + 2
    marks.push(Decoration.line({ attributes: { style: `--hang:${depth}ch` } }).range(from))
  }
  return Decoration.set(marks)
})
