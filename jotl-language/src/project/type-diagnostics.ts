// TypeScript's diagnostics, at their places in a .jot file and in its author's words.
import { isBuiltin } from 'node:module'
import path from 'node:path'
import type { CodeMapping } from '@volar/language-core'
import { isError, Lines, type Diagnostic, type Span } from 'babel-plugin-jotl/internal'
import ts from 'typescript'
import type { JotCode } from '../virtual'
import { withoutOwnNames, type Features } from '../virtual/writer'
import { asUri, type Project } from './project'

const UNKNOWN_MODULE = 2307
const NEEDS_NODE_TYPES = [2580, 2591]
const UNREAD_CODE = ['invalid-script', 'invalid-expression', 'sigil-in-script', 'unclosed-code']

/** A diagnostic about a file that TypeScript reads as it is. */
export function fromTypeScript(found: ts.Diagnostic, id: string, lines?: Lines, range?: Span): Diagnostic {
  const { start = 0, length = 0, file, category, code, messageText } = found
  lines ??= new Lines(file?.text ?? '')
  return {
    code: `TS${code}`,
    severity: category === ts.DiagnosticCategory.Error ? 'error' : 'warning',
    message: withoutOwnNames(ts.flattenDiagnosticMessageText(messageText, '\n')),
    id,
    loc: { start: lines.position(range?.start ?? start), end: lines.position(range?.end ?? start + length) },
  }
}

/** `known` is what the compiler has reported for the file, which is not said twice. */
export function typeDiagnostics(project: Project, program: ts.Program, id: string, known: Diagnostic[]): Diagnostic[] {
  const file = program.getSourceFile(id)
  const code = project.codeOf(id)
  if (!file || (code && !isReadable(code))) return []
  // The compiler has parsed a .jot file, and any fault of syntax is its to report.
  const all = [...(code ? [] : program.getSyntacticDiagnostics(file)), ...program.getSemanticDiagnostics(file)]
  const found = all.filter((each) => project.config.file || !wantsOnlyConfig(each, id))
  const lines = new Lines(code?.outline.source ?? file.text)
  if (!code) return found.map((each) => fromTypeScript(each, id, lines))

  const brokenLines = new Set(code.outline.diagnostics.filter(isError).map(({ loc }) => loc.start.line))
  const isNew = ({ loc: { start, end } }: Diagnostic): boolean =>
    !brokenLines.has(start.line) &&
    !known.some((each) => isError(each) && each.loc.start.index < end.index && start.index < each.loc.end.index)
  const placed = found.flatMap((each) => {
    const range = sourceRange(each, project, id, code)
    return range ? fromTypeScript(each, id, lines, range) : []
  })
  return placed.filter(isNew)
}

/** Where code could not be read, each name that it declares or uses would be one more error. */
function isReadable({ outline, analysis }: JotCode): boolean {
  return !!analysis.names && !outline.incomplete && !outline.diagnostics.some(({ code }) => UNREAD_CODE.includes(code))
}

/** Without a tsconfig.json, nothing declares Node's modules or a bundler's assets, though both build. */
function wantsOnlyConfig({ code, file, start = 0, length = 0 }: ts.Diagnostic, id: string): boolean {
  if (code !== UNKNOWN_MODULE) return NEEDS_NODE_TYPES.includes(code)
  const specifier = file!.text.slice(start + 1, start + length - 1).replace(/\?.*/, '')
  return isBuiltin(specifier) || (specifier[0] === '.' && ts.sys.fileExists(path.resolve(id, '..', specifier)))
}

function sourceRange({ start = 0, length = 0 }: ts.Diagnostic, project: Project, id: string, code: JotCode) {
  const { language, config } = project
  const map = language.maps.get(code.script, language.scripts.get(asUri(id))!)
  const reports = ({ verification, javascript }: Features) =>
    !!verification && (!javascript || !!config.options.checkJs)
  const starts = [...map.toSourceLocation(start, reports)].map(([offset]) => offset)
  const ends = [...map.toSourceLocation(start + length, reports)].map(([offset]) => offset)
  if (starts.length === 0 || ends.length === 0)
    return writtenWithin(
      code.script.mappings.filter(({ data }) => reports(data)),
      start,
      start + length,
    )
  // Where several parts of the source meet at one place, the narrowest range is the most telling.
  const from = Math.max(...starts)
  const after = ends.filter((offset) => offset > from)
  return { start: from, end: after.length > 0 ? Math.min(...after) : from }
}

/** For an error that starts or ends in added code: what it covers of the user's own, if anything. */
function writtenWithin(mappings: CodeMapping[], start: number, end: number): Span | undefined {
  const within = mappings.filter(
    ({ generatedOffsets: [at], lengths: [length] }) => length > 0 && start <= at && at + length <= end,
  )
  const last = within.at(-1)
  return last && { start: within[0].sourceOffsets[0], end: last.sourceOffsets[0] + last.lengths[0] }
}
