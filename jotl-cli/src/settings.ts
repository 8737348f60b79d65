import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { checkOptions } from 'babel-plugin-jotl/internal'
import { SITE_RULES, type SiteOptions } from 'jotl-build'
import { Failure, misspelt, UsageError, type Flag, type Flags } from './command'
import { faultOf, shown } from './files'

/** What `jotl.config.js` may export. */
interface Config extends SiteOptions {
  input?: string
  output?: string
  /** A flag gives it as it was typed. */
  port?: number | string
  host?: string
}

export interface Settings extends Pick<Config, 'output' | 'port' | 'host'> {
  /** The real path of the page or the folder. */
  input: string
  isFolder: boolean
  options: SiteOptions
  /** Whether to say why each page has its script. */
  explains?: boolean
}

export const FLAGS = {
  output: { type: 'string', short: 'o', value: 'path', help: 'The file or the folder to write' },
  base: { type: 'string', value: 'path', help: 'The path that the site is served below, such as /docs/' },
  minify: { type: 'boolean', help: 'Minify the stylesheets too; scripts always are' },
  timeout: { type: 'string', value: 'seconds', help: 'How long one page may take to render (30)' },
  config: { type: 'string', short: 'c', value: 'file', help: 'The settings file (jotl.config.js)' },
} satisfies Record<string, Flag>

const CONFIG_RULES = { ...SITE_RULES, input: 'string', output: 'string', port: 'number', host: 'string' } as const
const CONFIG_NAMES = ['jotl.config.js', 'jotl.config.mjs', 'jotl.config.cjs']

/** The settings of a call: its arguments, over those of the settings file. */
export async function readSettings(paths: string[], { config, ...flags }: Flags, fallback?: string): Promise<Settings> {
  if (paths.length > 1) throw new UsageError('Name one page or one folder. A folder builds every page in it.')
  const file = typeof config === 'string' ? config : findConfig(paths[0])
  const saved = file ? await readConfig(path.resolve(file)) : {}
  const merged: Config = { ...saved, ...flags, ...(flags.timeout !== undefined && { timeout: Number(flags.timeout) }) }
  const { input: savedInput, output, port, host, ...options } = merged
  if (options.timeout !== undefined && !(options.timeout > 0)) {
    throw new UsageError('The timeout must be a number of seconds above 0.')
  }
  // A project's folder stands for the sources that its settings name.
  const isProject = file !== undefined && paths.length > 0 && path.resolve(paths[0]) === path.resolve(file, '..')
  const named = (isProject ? savedInput : undefined) ?? paths[0] ?? savedInput ?? fallback
  if (named === undefined) throw new UsageError('Name a .jot file or a folder, or set `input` in jotl.config.js.')
  const { input, isFolder } = findInput(named)
  // A saved output belongs to the site, and is not where one page of it should go.
  const applies = isFolder || flags.output !== undefined || paths.length === 0
  return { input, isFolder, output: output && applies ? output : undefined, port, host, options }
}

function findConfig(input = '.'): string | undefined {
  return [input, '.'].flatMap((folder) => CONFIG_NAMES.map((name) => path.join(folder, name))).find(fs.existsSync)
}

async function readConfig(file: string): Promise<Config> {
  try {
    if (!fs.existsSync(file)) throw new Error('There is no such file.')
    const config: Config = await importQuietly(file)
    if (typeof config !== 'object' || !config) throw new Error('It must export an object: `export default { … }`.')
    checkOptions(config, CONFIG_RULES)
    const resolve = (name?: string) => name && path.resolve(path.dirname(file), name)
    return { ...config, input: resolve(config.input), output: resolve(config.output) }
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error)
    const isMisnamed = /^Unexpected token 'export'|import statement outside a module/.test(reason)
    const fix = isMisnamed ? 'It is an ES module, but Node reads it as CommonJS. Name it jotl.config.mjs.' : reason
    throw new UsageError(`${shown(file)}: ${fix}`)
  }
}

/** Node would warn at every call that a package with no `type` holds an ES module, though it loads it. */
async function importQuietly(file: string): Promise<Config> {
  const { emitWarning } = process
  process.emitWarning = () => {}
  try {
    return (await import(pathToFileURL(file).href)).default
  } finally {
    process.emitWarning = emitWarning
  }
}

function findInput(name: string): Pick<Settings, 'input' | 'isFolder'> {
  let input: string
  try {
    input = fs.realpathSync(name)
  } catch (error) {
    const folder = path.dirname(name)
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT' && fs.existsSync(folder)
    const hint = isMissing ? misspelt(path.basename(name), fs.readdirSync(folder)) : ''
    throw new Failure(`Cannot read ${name}: ${faultOf(error)}.${hint}`)
  }
  const isFolder = fs.statSync(input).isDirectory()
  if (!isFolder && !/\.jot$/i.test(name)) throw new UsageError(`${name} is neither a .jot file nor a folder.`)
  return { input, isFolder }
}
