// Finds the modules in the server's bundle. esbuild prints each module that is loaded on demand like this, and only
// when it does not minify:
//
//   // posts.ts
//   function hoisted() {}
//   var top, level;
//   var init_posts = __esm({
//     "posts.ts"() {
//       init_imported();
import path from 'node:path'

export interface BundledModule {
  /** An absolute path. */
  file: string
  /** The function that loads it. */
  initName: string
  /** Its top-level variables as a list, or nothing. */
  variables: string
  isAsync: boolean
  /** Where its code starts, from 1. */
  line: number
}

export type Body = () => Promise<void> | void

/** Gives the function that loads a module. `evaluate` runs code in the scope of the bundle. */
export type DefineModule = (named: Record<string, Body>, evaluate: (code: string) => unknown) => Body

const HOOK = '__jotlDefineModule'

const WRAPPER = /^(?:var ([^\n;=]+);\n)?var (\S+) = __(?:esm|commonJS)\(\{\n {2}(async )?(".*"|'.*'|[^\s(]+)\(.*\) \{/gm
const STATIC_IMPORT = /^ {4}(?:await )?(init_\S*)\(\);$/gm

/** The modules by the names that esbuild gave them, in the order of their lines. */
export function listModules(code: string, root: string): Map<string, BundledModule> {
  const modules = new Map<string, BundledModule>()
  let line = 1
  let counted = 0
  for (const match of code.matchAll(WRAPPER)) {
    const [, variables = '', initName, asyncKeyword, literal] = match
    const name = unquote(literal)
    const comment = code.slice(counted, match.index).lastIndexOf(`\n// ${name}\n`)
    const start = comment < 0 ? match.index : counted + comment + 1
    for (; counted < start; counted++) if (code.charCodeAt(counted) === 10) line++
    const file = path.resolve(root, name.replace(/(\?\w+| with \{.*\})$/, ''))
    modules.set(name, { file, initName, variables, isAsync: Boolean(asyncKeyword), line })
  }
  return modules
}

/** The `initName` of each module that a body imports before its own code, in order. */
export function staticImportsOf(body: Body): string[] {
  return Array.from(String(body).matchAll(STATIC_IMPORT), ([, name]) => name)
}

/** Makes the bundle define its modules through `define`. No line moves, so source maps still hold. */
export function withModuleHook(code: string, define: DefineModule): string {
  Object.defineProperty(globalThis, HOOK, { value: define })
  const hook = `(__jotlNamed) => ${HOOK}(__jotlNamed, (__jotlCode) => eval(__jotlCode))`
  return code.replace(/^var __esm = /m, `var __esm = ${hook}, __jotlUnused = `)
}

/** A name that is an identifier has no quotes. */
const unquote = (key: string): string =>
  key.includes('\\') ? (new Function(`return ${key}`)() as string) : key.replace(/^["']|["']$/g, '')
