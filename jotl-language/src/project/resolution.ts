import type ts from 'typescript'
import { HELPER_MODULE } from '../virtual/generator'
import { helperTypes, ownImporter } from './locations'

/** The name under which JOTL's own install has a module that any .jot file may import. */
function ownName(specifier: string): string | undefined {
  const name = specifier
    .replace(/^jotl\/runtime$/, 'jotl-runtime')
    .replace(/^jotl(?=\/(server|styles)$)/, 'jotl-runtime')
  return /^(solid-js|jotl-runtime)(\/|$)/.test(name) ? name : undefined
}

/** Lets a host find the helpers' types, and Solid and the runtime where a project has not installed them. */
export function resolveOwnModules(typescript: typeof ts, host: ts.LanguageServiceHost): void {
  const resolve = host.resolveModuleNameLiterals?.bind(host)
  if (!resolve) return
  const options = { module: typescript.ModuleKind.ESNext, moduleResolution: typescript.ModuleResolutionKind.Bundler }
  const cache = typescript.createModuleResolutionCache('/', (name) => name, options)
  const helpers = { resolvedFileName: helperTypes(), extension: '.d.ts', isExternalLibraryImport: true }
  host.resolveModuleNameLiterals = (literals, ...rest) =>
    resolve(literals, ...rest).map((result, index) => {
      const { text } = literals[index]
      if (text === HELPER_MODULE) return { resolvedModule: helpers }
      const name = result.resolvedModule?.extension.endsWith('ts') ? undefined : ownName(text)
      const own = name && typescript.resolveModuleName(name, ownImporter(), options, typescript.sys, cache)
      return own && own.resolvedModule ? { resolvedModule: own.resolvedModule } : result
    })
}
