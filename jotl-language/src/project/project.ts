import fs from 'node:fs'
import { createLanguage, type IScriptSnapshot, type Language } from '@volar/language-core'
import { createUriMap } from '@volar/language-service'
import { createLanguageServiceHost, resolveFileLanguageId } from '@volar/typescript'
import { CompileError, decodeSource } from 'babel-plugin-jotl/internal'
import ts from 'typescript'
import { URI } from 'vscode-uri'
import { isJot, JotCode, LANGUAGE_ID, languagePlugin, snapshotOf } from '../virtual'
import type { Config } from './config'
import { libFolder, withSlashes } from './locations'
import { resolveOwnModules } from './resolution'

/** A document that is not saved yet gets a path that no file has. */
const UNSAVED = '/^unsaved/'

export const asFileName = (uri: URI): string =>
  uri.scheme === 'file' ? withSlashes(uri.fsPath) : `${UNSAVED}${Buffer.from(uri.toString()).toString('hex')}.jot`

export const asUri = (file: string): URI =>
  file.startsWith(UNSAVED) ? URI.parse(Buffer.from(file.slice(UNSAVED.length), 'hex').toString()) : URI.file(file)

/** The files that TypeScript checks together, .jot files among them. */
export class Project {
  readonly language: Language<URI>
  readonly typescript
  /** Volar forgets how modules resolved when `version` changes. */
  private readonly sys = { ...ts.sys, version: 0 }
  private readonly saved = new Map<string, { time: number; snapshot?: IScriptSnapshot }>()
  private version = 0

  /** `opened` gives the text that an editor holds in place of a file's. */
  constructor(
    public config: Config,
    opened: (uri: URI) => IScriptSnapshot | undefined = () => undefined,
  ) {
    const { sys } = this
    const plugins = [languagePlugin(asFileName), { getLanguageId: (uri: URI) => resolveFileLanguageId(uri.path) }]
    this.language = createLanguage<URI>(plugins, createUriMap(sys.useCaseSensitiveFileNames), (uri, fromDisk) => {
      const file = asFileName(uri)
      const snapshot = opened(uri) ?? (fromDisk ? this.read(file) : undefined)
      if (snapshot) this.language.scripts.set(uri, snapshot, isJot(file) ? LANGUAGE_ID : undefined)
      else this.language.scripts.delete(uri)
    })
    const host = createLanguageServiceHost(ts, sys, this.language, asUri, {
      getCurrentDirectory: () => this.config.folder,
      getCompilationSettings: () => this.config.options,
      getScriptFileNames: () => this.config.files,
      getProjectVersion: () => String(this.version),
    })
    const lib = libFolder()
    host.languageServiceHost.getDefaultLibFileName = (options) => `${lib}/${ts.getDefaultLibFileName(options)}`
    resolveOwnModules(ts, host.languageServiceHost)
    this.typescript = { ...host, sys, configFileName: config.file, uriConverter: { asFileName, asUri } }
  }

  /** Call when any text may have changed. With a `config`, files may also have come or gone. */
  update(config?: Config): void {
    this.version++
    if (!config) return
    this.config = config
    this.sys.version++
  }

  codeOf(file: string): JotCode | undefined {
    const root = this.language.scripts.get(asUri(file))?.generated?.root
    return root instanceof JotCode ? root : undefined
  }

  private read(file: string): IScriptSnapshot | undefined {
    const time = ts.sys.getModifiedTime!(file)?.getTime()
    if (time === undefined) return undefined
    if (this.saved.get(file)?.time !== time) {
      const text = isJot(file) ? readLeniently(file) : ts.sys.readFile(file)
      this.saved.set(file, { time, snapshot: text === undefined ? undefined : snapshotOf(text) })
    }
    return this.saved.get(file)!.snapshot
  }
}

/** A file in a wrong encoding has an error of its own, and its importers should have none. */
function readLeniently(file: string): string | undefined {
  try {
    return decodeSource(fs.readFileSync(file), file)
  } catch (error) {
    return error instanceof CompileError ? ts.sys.readFile(file) : undefined
  }
}
