import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from '@codemirror/commands'
import { html } from '@codemirror/lang-html'
import { javascript } from '@codemirror/lang-javascript'
import { syntaxHighlighting } from '@codemirror/language'
import { lintKeymap, setDiagnostics, type Diagnostic as Mark } from '@codemirror/lint'
import { Compartment, EditorState, Transaction, type Extension } from '@codemirror/state'
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from '@codemirror/view'
import { classHighlighter } from '@lezer/highlight'
import type { Diagnostic } from 'babel-plugin-jotl/internal'
import { withCode } from './dom'
import { hangingIndent } from './hanging-indent'
import { highlighting } from './highlight'

const basics = (label: string): Extension => [
  lineNumbers(),
  EditorView.lineWrapping,
  hangingIndent,
  EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
]

export class SourceEditor {
  private readonly view: EditorView

  constructor(parent: HTMLElement, onChange: () => void) {
    const language = { commentTokens: { line: '%' }, closeBrackets: { brackets: ['(', '[', '{', '"'] } }
    const extensions = [
      basics('JOTL source'),
      highlighting,
      highlightActiveLineGutter(),
      history(),
      closeBrackets(),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap, indentWithTab]),
      EditorState.languageData.of(() => [language]),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ]
    this.view = new EditorView({ parent, extensions })
  }

  get text(): string {
    return this.view.state.doc.toString()
  }

  /** Undo brings back what was there, unless that was nothing. */
  set text(insert: string) {
    const { length } = this.view.state.doc
    const annotations = length > 0 ? isolateHistory.of('full') : Transaction.addToHistory.of(false)
    this.view.dispatch({
      changes: { from: 0, to: length, insert },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations,
    })
  }

  mark(diagnostics: Diagnostic[]): void {
    const marks = diagnostics.map((diagnostic): Mark => {
      const { loc, severity, message, code, fix } = diagnostic
      const source = this.text
      // The offsets of a fix hold only until the next edit.
      const apply = () =>
        this.text === source && this.view.dispatch({ changes: { from: fix!.start, to: fix!.end, insert: fix!.text } })
      return {
        from: loc.start.index,
        to: loc.end.index,
        severity,
        message,
        renderMessage: () => withCode(message),
        source: code,
        actions: fix && [{ name: 'Fix', apply }],
      }
    })
    this.view.dispatch(setDiagnostics(this.view.state, marks))
  }

  goTo(offset: number): void {
    this.view.dispatch({ selection: { anchor: Math.min(offset, this.view.state.doc.length) }, scrollIntoView: true })
    this.view.focus()
  }
}

const LANGUAGES = { html: html(), jsx: javascript({ jsx: true }), js: javascript() }

export type Form = keyof typeof LANGUAGES

export class OutputViewer {
  private readonly view: EditorView
  private readonly language = new Compartment()

  constructor(parent: HTMLElement) {
    const extensions = [
      basics('Generated code'),
      this.language.of([]),
      syntaxHighlighting(classHighlighter),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ inputmode: 'none' }),
    ]
    this.view = new EditorView({ parent, extensions })
  }

  /** Replaces only what differs, so that the reader keeps their place. */
  show(text: string, form: Form): void {
    const old = this.view.state.doc.toString()
    const most = Math.min(old.length, text.length)
    let start = 0
    let end = 0
    while (start < most && old[start] === text[start]) start++
    while (start + end < most && old.at(-1 - end) === text.at(-1 - end)) end++
    const changes = { from: start, to: old.length - end, insert: text.slice(start, text.length - end) }
    this.view.dispatch({ changes, effects: this.language.reconfigure(LANGUAGES[form]) })
  }
}
