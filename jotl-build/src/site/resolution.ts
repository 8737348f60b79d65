// The files that decide where an import leads, besides the one that it leads to.
import fs from 'node:fs'
import path from 'node:path'
import { isInstalled } from '../analyse/graph'
import { EXTENSIONS } from '../resolver'
import { readTypeScriptConfig, substitute, type Alias } from './tsconfig'

const TYPESCRIPT_CONFIGS = ['tsconfig.json', 'jsconfig.json']

/** An install ends by writing one of these, whichever packages it changed. */
const LOCK_FILES = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock']

const CONFIG_NAMES = ['package.json', ...TYPESCRIPT_CONFIGS, ...LOCK_FILES]

export const isConfigName = (file: string): boolean => CONFIG_NAMES.includes(path.basename(file))

export interface Configuration {
  /** Whether or not they exist. */
  files: Set<string>
  aliases: Alias[]
}

/** The configuration that applies to the imports of these files. */
export function configurationFor(files: Iterable<string>): Configuration {
  const folders = new Set<string>()
  for (const file of files) if (!isInstalled(file)) folders.add(path.dirname(file))
  // A set's loop also visits what is added meanwhile.
  for (const folder of folders) folders.add(path.dirname(folder))
  const inEachFolder = (names: string[]): string[] =>
    [...folders].flatMap((folder) => names.map((name) => path.join(folder, name)))
  const typescript = new Set(inEachFolder(TYPESCRIPT_CONFIGS))
  const aliases: Alias[] = []
  for (const file of typescript) {
    const config = readTypeScriptConfig(file)
    for (const base of config.bases) typescript.add(base)
    aliases.push(...config.aliases)
  }
  return { files: new Set([...inEachFolder(CONFIG_NAMES), ...typescript]), aliases }
}

/** The paths that an import of `target` tries. */
export function candidatesOf(target: string): string[] {
  const stems = [target, withoutExtension(target)].flatMap((stem) => [stem, path.join(stem, 'index')])
  return [target, ...stems.flatMap(withEachExtension)]
}

/** The paths at which a new file could take an imported one's place: beside it, or at an alias's other targets. */
export function rivalsOf(file: string, aliases: Alias[]): string[] {
  if (isInstalled(file)) return []
  const fallbacks = aliases.flatMap(([, targets]) => (targets.length > 1 ? [targets] : []))
  const twins = fallbacks.flatMap((targets) => targets.flatMap((target) => substitute(file, target, targets)))
  const rivals = twins.filter((twin) => twin !== file).flatMap(candidatesOf)
  if (!EXTENSIONS.includes(path.extname(file))) return rivals
  const stems = [file, ...twins].map(withoutExtension)
  const folders = stems.flatMap((stem) => (path.basename(stem) === 'index' ? path.dirname(stem) : []))
  return [...rivals, ...[...stems, ...folders].flatMap(withEachExtension)]
}

/**
 * Gives a test of whether a new path could take over an import of a file. An import ends in the name of what it finds,
 * so only a path of the same name can. It may be in any folder, since `paths` in a tsconfig.json can list several.
 */
export function shadowTest(newPath: string): (imported: string) => boolean {
  const [folder, stem] = [path.dirname(newPath), stemOf(newPath)]
  const name = stem === 'index' ? stemOf(folder) : stem
  const answers = new Map<string, boolean>()

  /** A folder is imported by its name if it has an index, or a package.json that names its entry. */
  function isPackageOfName(above: string): boolean {
    if (above === path.dirname(above)) return false
    if (!answers.has(above)) {
      const isMatch = stemOf(above) === name && fs.existsSync(path.join(above, 'package.json'))
      answers.set(above, isMatch || isPackageOfName(path.dirname(above)))
    }
    return answers.get(above)!
  }

  return (imported) => {
    if (!imported.includes(name)) return false
    const above = path.dirname(imported)
    const importedName = stemOf(imported) === 'index' ? stemOf(above) : stemOf(imported)
    return importedName === name || isPackageOfName(above)
  }
}

/** The name before the first dot, so that `a.data.ts`, `a.data` and `a.js` all count as one. */
const stemOf = (file: string): string => path.basename(file).split(/(?<=.)\./, 1)[0]

const withoutExtension = (file: string): string => file.slice(0, file.length - path.extname(file).length)

const withEachExtension = (stem: string): string[] => EXTENSIONS.map((extension) => stem + extension)
