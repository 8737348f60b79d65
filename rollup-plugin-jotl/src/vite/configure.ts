// The settings that Solid needs of Vite and Vitest.
import path from 'node:path'
import { checkSolidVersion } from 'babel-plugin-jotl/internal'
import { Resolver } from 'jotl-build/toolchain'
import type { ConfigEnv, Plugin, Rolldown, UserConfig } from 'vite'
import { loadJot, transformJot } from '../rollup/hooks'
import type { PluginOptions } from '../rollup/options'

const SOLID_ENTRIES = ['solid-js', 'solid-js/web', 'solid-js/store']

/** JOTL's runtime under both of its names, and what that imports. */
const USE_SOLID = ['jotl', 'jotl-runtime', '@solid-primitives/keyed', '@solid-primitives/range']

/** Vite's own, which a list that a plugin returns would replace. */
const DEFAULT_CONDITIONS = {
  client: ['module', 'browser', 'development|production'],
  server: ['module', 'node', 'development|production'],
}

type HasPlugins = { plugins?: readonly unknown[] }
type VitestConfig = UserConfig & { test?: { environment?: string; server?: { deps?: { inline?: unknown } } } }

const namesOf = (plugins: readonly unknown[] = []) => plugins.flat(Infinity).map((plugin) => (plugin as Plugin)?.name)

export const isBesideSolid = ({ plugins }: HasPlugins): boolean => namesOf(plugins).includes('solid')
/** Vitest 4 has a plugin named `vitest`. Vitest 5 has only such as `vitest:config`. */
export const isUnderVitest = ({ plugins }: HasPlugins): boolean =>
  namesOf(plugins).some((name) => /^vitest(:|$)/.test(name))

export function configure(options: PluginOptions): Pick<Plugin, 'config' | 'configEnvironment'> {
  const runtime = options.runtime ?? 'jotl-runtime'
  let isTest = false
  let libraries: Awaited<ReturnType<typeof findLibraries>>
  return {
    async config(config, env): Promise<VitestConfig> {
      isTest = isUnderVitest(config)
      // Later, Vite would first stumble over `solid-js/web`, which Solid 2 lacks.
      checkSolidVersion(config.root ?? '')
      libraries = await findLibraries(config, env)
      // Node would give the runtime the Solid beside it, while the app has the project's.
      if (hasSecondSolid(config.root ?? '')) libraries.ssr.noExternal.push(...USE_SOLID)
      // Compiled code has imports that its source has not, and a late one would cost a reload.
      const implied = /^jotl[/-]runtime$/.test(runtime) ? [...SOLID_ENTRIES, runtime] : SOLID_ENTRIES
      return {
        resolve: { dedupe: ['solid-js'] },
        optimizeDeps: {
          include: [...implied, ...libraries.optimizeDeps.include],
          exclude: libraries.optimizeDeps.exclude,
          extensions: ['.jot'],
          // Without the classic runtime, the scanner would look for React.
          ...(this.meta?.rolldownVersion && {
            rolldownOptions: { plugins: [forOptimizer(options)], transform: { jsx: { runtime: 'classic' } } },
          }),
        },
        ...(isTest && { test: testSettings(config) }),
      }
    },
    configEnvironment(name, { consumer = name === 'client' ? 'client' : 'server', resolve }, { isSsrTargetWebworker }) {
      const defaults = isSsrTargetWebworker ? ['worker', ...DEFAULT_CONDITIONS.client] : DEFAULT_CONDITIONS[consumer]
      // Vitest gives a server's conditions to the tests that run in a DOM, too.
      const conditions = [
        'solid',
        ...(isTest && consumer === 'client' ? ['browser'] : []),
        ...(resolve?.conditions ? [] : defaults),
      ]
      return { resolve: { conditions, ...(consumer === 'server' && resolve?.noExternal !== true && libraries.ssr) } }
    },
  }
}

function hasSecondSolid(root: string): boolean {
  const resolver = new Resolver('server')
  const projects = resolver.find('solid-js', path.resolve(root))
  return projects !== undefined && projects !== resolver.findOwn('solid-js')
}

/** The packages that ship uncompiled JSX under the export condition `solid`. Node cannot load those. */
function findLibraries(config: UserConfig, { command }: ConfigEnv) {
  const { crawlFrameworkPkgs } = require('vitefu') as typeof import('vitefu')
  return crawlFrameworkPkgs({
    root: path.resolve(config.root ?? ''),
    isBuild: command === 'build',
    viteUserConfig: config,
    isFrameworkPkgByJson: ({ exports }) => JSON.stringify(exports ?? {}).includes('"solid":'),
  })
}

/** Lets Vite's scanner see the imports of a `.jot` file, and its optimizer bundle a package that ships such files. */
function forOptimizer(options: PluginOptions): Rolldown.Plugin {
  return {
    name: 'jotl-optimizer',
    load: {
      filter: { id: /\.jot$/i },
      async handler(id) {
        const quiet = { warn() {}, error: (log: unknown) => this.error(log as Error) }
        const source = (await loadJot(quiet, id)) ?? (await this.fs.readFile(id, { encoding: 'utf8' }))
        const { code } = transformJot(quiet, source, id, { ...options, jsx: 'compile', css: 'inject' }) ?? {
          code: source,
        }
        return { code, moduleType: 'js' }
      },
    },
  }
}

/** Node would give an outside package Solid's server build, so all that uses Solid goes through Vite. */
function testSettings({ test = {}, plugins = [] }: VitestConfig): VitestConfig['test'] {
  const inline = [/node_modules\/(jotl|solid-|@solidjs\/|@solid-primitives\/)/]
  return {
    ...(!test.environment && !isBesideSolid({ plugins }) && { environment: 'jsdom' }),
    ...(test.server?.deps?.inline !== true && { server: { deps: { inline } } }),
  }
}
