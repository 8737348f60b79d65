// From the documents that Volar hands to a service, back to the .jot file and its offsets.
import type { CodeMapping } from '@volar/language-core'
import { DiagnosticSeverity, type Diagnostic as LspDiagnostic, type Position, type Range } from '@volar/language-server'
import type { LanguageServiceContext } from '@volar/language-service'
import type { Diagnostic, Span } from 'babel-plugin-jotl/internal'
import type ts from 'typescript'
import { URI } from 'vscode-uri'
import { asFileName, asUri } from '../project/project'
import { isJot, JotCode } from '../virtual'

export interface TextDocument {
  uri: string
  languageId: string
  version: number
  getText(): string
  offsetAt(position: Position): number
  positionAt(offset: number): Position
}

export interface JotFile {
  code: JotCode
  path: string
  /** Which of its parts the document is: `root` for the file itself, or `script`. */
  part: string
  /** The places in the file that an offset of that part stands for. */
  toSource(offset: number): [number, CodeMapping][]
}

export function jotFileOf(document: Pick<TextDocument, 'uri'>, context: LanguageServiceContext): JotFile | undefined {
  const [uri, part] = context.decodeEmbeddedDocumentUri(URI.parse(document.uri)) ?? []
  const script = uri && context.language.scripts.get(uri)
  const code = script?.generated?.root
  if (!uri || !part || !script || !(code instanceof JotCode)) return undefined
  const map = context.language.maps.get(script.generated!.embeddedCodes.get(part)!, script)
  const toSource = (offset: number) => [...map.toSourceLocation(offset)] as [number, CodeMapping][]
  return { code, path: asFileName(uri), part, toSource }
}

/** The project's .jot files. */
export function jotFilesIn({ project, language }: LanguageServiceContext): { path: string; code: JotCode }[] {
  const paths = project.typescript!.languageServiceHost.getScriptFileNames().filter(isJot)
  return paths.flatMap((path) => {
    const code = language.scripts.get(asUri(path))?.generated?.root
    return code instanceof JotCode ? { path, code } : []
  })
}

export function programOf(context: LanguageServiceContext): ts.Program {
  type Provided = { 'typescript/languageService': () => ts.LanguageService }
  return context.inject<Provided>('typescript/languageService')!.getProgram()!
}

/** The innermost node that holds an offset. */
export function nodeAt(node: ts.Node, offset: number): ts.Node {
  const child = node.forEachChild((each) => (each.pos <= offset && offset < each.end ? each : undefined))
  return child ? nodeAt(child, offset) : node
}

export const rangeIn = (document: TextDocument, { start, end }: Span): Range => ({
  start: document.positionAt(start),
  end: document.positionAt(end),
})

export function toLspDiagnostic({ code, severity, message, loc }: Diagnostic, document: TextDocument): LspDiagnostic {
  const isTypeScript = /^TS\d+$/.test(code)
  return {
    range: rangeIn(document, { start: loc.start.index, end: loc.end.index }),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: isTypeScript ? Number(code.slice(2)) : code,
    source: isTypeScript ? 'ts' : 'jotl',
    message,
  }
}
