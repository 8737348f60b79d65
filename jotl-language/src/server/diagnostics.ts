// An edit gets its syntax errors at once, and all the rest when the typing pauses.
import { setTimeout as sleep } from 'node:timers/promises'
import type { Diagnostic, LanguageServer } from '@volar/language-server'
import { URI } from 'vscode-uri'
import { compilerDiagnostics } from '../project/compiler-diagnostics'
import { asFileName } from '../project/project'
import { typeDiagnostics } from '../project/type-diagnostics'
import { programOf, rangeIn, toLspDiagnostic, type TextDocument } from './documents'
import { syntaxChecker } from './syntax'
import type { Workspace } from './workspace'

const PAUSE = 200

/** What the last full check of a text found beyond its syntax, by offsets. */
interface Checked {
  text: string
  found: { diagnostic: Diagnostic; start: number; end: number }[]
}

const keyOf = ({ code, range }: Diagnostic): string => `${code} ${range.start.line} ${range.start.character}`

export function publishDiagnostics({ connection, documents, fileWatcher }: LanguageServer, workspace: Workspace): void {
  const checked = new Map<string, Checked>()
  const send = ({ uri, version }: TextDocument, diagnostics: Diagnostic[]): void =>
    void connection.sendNotification('textDocument/publishDiagnostics', { uri, version, diagnostics })
  let timer: NodeJS.Timeout | undefined
  let round = 0
  const checkSyntax = syntaxChecker()

  const syntaxOf = (document: TextDocument): Diagnostic[] => {
    if (!workspace.isJot(document)) return []
    const found = checkSyntax(document.getText())
    return found.map((each) => toLspDiagnostic(each, document))
  }

  /** Any open file may import the one that changed. */
  async function checkAll(first: TextDocument | undefined): Promise<void> {
    const started = round
    // Lets in the edits that came meanwhile. An immediate alone may run before the input is read.
    const isOvertaken = async (): Promise<boolean> => (await sleep(2), round !== started)
    for (const document of documents.all().sort((a, b) => Number(b === first) - Number(a === first))) {
      const diagnostics = await check(document, workspace, isOvertaken)
      if (!diagnostics || (await isOvertaken())) return
      const quick = new Set(syntaxOf(document).map(keyOf))
      const slow = diagnostics.filter((each) => !quick.has(keyOf(each)))
      const found = slow.map((diagnostic) => {
        const { start, end } = diagnostic.range
        return { diagnostic, start: document.offsetAt(start), end: document.offsetAt(end) }
      })
      checked.set(document.uri, { text: document.getText(), found })
      send(document, diagnostics)
    }
  }

  function schedule(first?: TextDocument): void {
    round++
    clearTimeout(timer)
    const fail = (error: Error) => connection.console.error(`The check failed: ${error.stack}`)
    timer = setTimeout(() => checkAll(first).catch(fail), PAUSE)
  }

  documents.onDidChangeContent(({ document }) => {
    const syntax = syntaxOf(document)
    const last = checked.get(document.uri)
    // A file that has just been opened is not declared clean before its types are checked.
    if (last || syntax.length > 0) send(document, [...syntax, ...(last ? carriedOver(last, document) : [])])
    if (!last) checked.set(document.uri, { text: '', found: [] })
    schedule(document)
  })
  documents.onDidClose(({ document }) => {
    checked.delete(document.uri)
    send(document, [])
    schedule()
  })
  documents.onDidSave(({ document }) => schedule(document))
  fileWatcher.onDidChangeWatchedFiles(() => schedule())
}

/** Works in steps, and gives nothing if an edit comes between two. */
async function check(
  document: TextDocument,
  workspace: Workspace,
  isOvertaken: () => Promise<boolean>,
): Promise<Diagnostic[] | undefined> {
  const uri = URI.parse(document.uri)
  const file = asFileName(uri)
  const isJot = workspace.isJot(document)
  if (!isJot && !/\.[cm]?[jt]sx?$/.test(uri.path)) return []
  const { project, service } = workspace.serve(uri)
  const known = isJot ? compilerDiagnostics(document.getText(), file) : []
  for (const prepare of [() => project.codeOf(file), () => programOf(service.context)]) {
    if (await isOvertaken()) return undefined
    prepare()
  }
  if (await isOvertaken()) return undefined
  const all = [...known, ...typeDiagnostics(project, programOf(service.context), file, known)]
  const converted = all.map((each) => toLspDiagnostic(each, document))
  const wantsCss = isJot && !known.some(({ code }) => code === 'css-syntax')
  return [...converted, ...(wantsCss ? await service.getDiagnostics(uri) : [])]
}

/** Those that the edits since have not touched, at their new places, so that they do not blink at each key. */
function carriedOver({ text: before, found }: Checked, document: TextDocument): Diagnostic[] {
  if (found.length === 0) return []
  const after = document.getText()
  const shortest = Math.min(before.length, after.length)
  let head = 0
  let tail = 0
  while (head < shortest && before[head] === after[head]) head++
  while (head + tail < shortest && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++
  return found.flatMap(({ diagnostic, start, end }) => {
    if (end >= head && start <= before.length - tail) return []
    const shift = end < head ? 0 : after.length - before.length
    return { ...diagnostic, range: rangeIn(document, { start: start + shift, end: end + shift }) }
  })
}
