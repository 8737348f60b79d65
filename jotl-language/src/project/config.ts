// Which tsconfig.json a file belongs to, and the options that hold without one.
import path from 'node:path'
import ts from 'typescript'
import { findUp, withSlashes } from './locations'

export interface Config {
  /** The tsconfig.json or jsconfig.json, if there is one. */
  file?: string
  folder: string
  options: ts.CompilerOptions
  files: string[]
  exclude: string[]
  references: string[]
  errors: ts.Diagnostic[]
}

const NAMES = ['tsconfig.json', 'jsconfig.json']
const JOT = [{ extension: 'jot', isMixedContent: true, scriptKind: ts.ScriptKind.Deferred }]
const NO_INPUTS = [18002, 18003]

/** What the compiler takes for granted, whatever else a project sets. */
const BASE: ts.CompilerOptions = {
  allowImportingTsExtensions: true,
  allowNonTsExtensions: true,
  noEmit: true,
  noUncheckedSideEffectImports: false,
  resolveJsonModule: true,
  types: ['*'],
}

const SOLID_JSX: ts.CompilerOptions = { jsx: ts.JsxEmit.Preserve, jsxImportSource: 'solid-js' }

/** Not strict: a script with no annotations is correct JOTL. */
const DEFAULTS: ts.CompilerOptions = {
  ...BASE,
  ...SOLID_JSX,
  allowJs: true,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  strict: false,
  target: ts.ScriptTarget.ESNext,
}

export function defaultConfig(folder: string, files: string[]): Config {
  return { folder, options: { ...DEFAULTS }, files, exclude: [], references: [], errors: [] }
}

/** The .jot and TypeScript files under a folder, but for hidden and installed ones. */
export function sourcesIn(folder: string, exclude: string[] = [], depth?: number): string[] {
  return ts.sys.readDirectory(folder, ['.jot', '.ts', '.tsx', '.mts', '.cts'], exclude, ['**/*'], depth)
}

/** A pattern such as `src/*.tsx` takes the .jot files beside those too. */
const withJot = (patterns: readonly string[]): string[] =>
  patterns.flatMap((each) => (each.includes('*') ? [each, each.replace(/\.[jt]sx?$/, '.jot')] : each))

function readConfig(file: string): Config {
  const folder = path.posix.dirname(file)
  const host: ts.ParseConfigHost = {
    ...ts.sys,
    readDirectory: (root, extensions, exclude, include, depth) =>
      ts.sys.readDirectory(root, extensions, exclude, withJot(include), depth),
  }
  const source = ts.readJsonConfigFile(file, ts.sys.readFile)
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, host, folder, undefined, file, undefined, JOT)
  const { raw, fileNames, projectReferences = [] } = parsed
  const exclude = Array.isArray(raw?.exclude) ? raw.exclude.map((each: string) => path.resolve(folder, `${each}`)) : []
  const listsOnly = raw?.files?.length > 0 && !raw.include
  const pages = listsOnly ? ts.sys.readDirectory(folder, ['.jot'], exclude, ['**/*']) : []
  const options = { ...BASE, ...(parsed.options.jsx === undefined && SOLID_JSX), ...parsed.options }
  return {
    file,
    folder,
    options,
    files: [...new Set([...fileNames, ...pages])],
    exclude,
    references: projectReferences.map((reference) => withSlashes(ts.resolveProjectReferencePath(reference))),
    errors: ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !NO_INPUTS.includes(code)),
  }
}

/** Reads each tsconfig.json once. */
export class Configs {
  private readonly read = new Map<string, Config & { has: Set<string> }>()

  get(file: string) {
    if (!this.read.has(file)) {
      const config = readConfig(file)
      this.read.set(file, { ...config, has: new Set(config.files) })
    }
    return this.read.get(file)!
  }

  /** Those that may hold a file, nearest first, each followed by those that it refers to. */
  *around(file: string): Generator<ReturnType<Configs['get']>> {
    for (let found = findUp(path.dirname(file), NAMES); found;) {
      const queue = new Set([found])
      for (const each of queue) {
        yield this.get(each)
        for (const reference of this.get(each).references) if (ts.sys.fileExists(reference)) queue.add(reference)
      }
      const folder = path.dirname(found)
      found = path.dirname(folder) === folder ? undefined : findUp(path.dirname(folder), NAMES)
    }
  }

  /** The nearest one that includes a file. */
  of(file: string): Config | undefined {
    for (const config of this.around(file)) if (config.has.has(file)) return config
    return undefined
  }
}
