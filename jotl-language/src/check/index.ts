import fs from 'node:fs'
import path from 'node:path'
import { CompileError, decodeSource, type Diagnostic, type Options } from 'babel-plugin-jotl/internal'
import ts from 'typescript'
import { compilerDiagnostics } from '../project/compiler-diagnostics'
import { Configs, defaultConfig, sourcesIn, type Config } from '../project/config'
import { withSlashes } from '../project/locations'
import { Project } from '../project/project'
import { fromTypeScript, typeDiagnostics } from '../project/type-diagnostics'
import { isJot } from '../virtual'

export interface CheckOptions extends Pick<Options, 'breakpoints'> {
  /** The tsconfig.json for every file, in place of the nearest that includes each. */
  tsconfig?: string
}

export interface CheckResult {
  files: string[]
  /** By file, and in each by position. */
  diagnostics: Diagnostic[]
}

const isDeclarations = (file: string): boolean => /\.d\.[cm]?ts$/.test(file)

/** Checks these files, and the .jot and TypeScript files under these folders. */
export function check(paths: string[], { tsconfig, breakpoints }: CheckOptions = {}): CheckResult {
  const configs = new Configs()
  const chosen = tsconfig === undefined ? undefined : configs.get(withSlashes(path.resolve(tsconfig)))
  const files = [...new Set(paths.flatMap((each) => filesAt(withSlashes(path.resolve(each)), configs, chosen)))].sort()
  const groups = new Map<Config | undefined, string[]>()
  for (const file of files) {
    const config = chosen ?? configs.of(file)
    if (!groups.get(config)?.push(file)) groups.set(config, [file])
  }
  // One that cannot be read may include nothing, and would otherwise be passed over in silence.
  const nearest = chosen ? [] : files.flatMap((file) => configs.around(file).next().value ?? [])
  const diagnostics = [...new Set<Config | undefined>([...nearest, ...groups.keys()])].flatMap(configDiagnostics)
  for (const [config, group] of groups) diagnostics.push(...checkGroup(group, config, breakpoints))
  diagnostics.sort((a, b) => (a.id === b.id ? a.loc.start.index - b.loc.start.index : a.id < b.id ? -1 : 1))
  return { files, diagnostics }
}

/** What a tsconfig.json neither includes nor excludes counts if it is a .jot file, or imports one. */
function filesAt(place: string, configs: Configs, chosen?: Config): string[] {
  if (!fs.statSync(place).isDirectory()) return [place]
  const kept = new Map<Config, Set<string>>()
  return sourcesIn(place).filter((file) => {
    if (isDeclarations(file)) return false
    const nearest: Config | undefined = chosen ?? configs.around(file).next().value
    if (!nearest || (chosen ? chosen.files.includes(file) : configs.of(file))) return true
    if (!isJot(file) && !importsJot(file)) return false
    if (!kept.has(nearest)) kept.set(nearest, new Set(sourcesIn(place, nearest.exclude)))
    return kept.get(nearest)!.has(file)
  })
}

const importsJot = (file: string): boolean =>
  ts.preProcessFile(ts.sys.readFile(file) ?? '').importedFiles.some(({ fileName }) => isJot(fileName))

const configDiagnostics = (config: Config | undefined): Diagnostic[] =>
  config?.errors.map((error) => fromTypeScript(error, error.file?.fileName ?? config.file!)) ?? []

function checkGroup(files: string[], config: Config | undefined, breakpoints: Options['breakpoints']): Diagnostic[] {
  const folder = withSlashes(process.cwd())
  const base = config ?? defaultConfig(folder, declarationsNear(files))
  const project = new Project({ ...base, files: [...new Set([...base.files, ...files])] })
  const service = ts.createLanguageService(project.typescript.languageServiceHost)
  const program = service.getProgram()!
  const diagnostics = files.flatMap((file) => {
    const known = isJot(file) ? compile(file, breakpoints) : []
    return [...known, ...typeDiagnostics(project, program, file, known)]
  })
  service.dispose()
  return diagnostics
}

/** Without a tsconfig.json, the `.d.ts` files in and under the folders of the checked files declare the globals. */
function declarationsNear(files: string[]): string[] {
  const folders = [...new Set(files.map((file) => path.dirname(file)))]
  const outermost = folders.filter((folder) => !folders.some((other) => folder.startsWith(`${other}/`)))
  return [...sourcesIn(process.cwd(), [], 1), ...outermost.flatMap((folder) => sourcesIn(folder, [], 4))].filter(
    isDeclarations,
  )
}

function compile(file: string, breakpoints: Options['breakpoints']): Diagnostic[] {
  try {
    return compilerDiagnostics(decodeSource(fs.readFileSync(file), file), file, breakpoints)
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics
    throw error
  }
}
