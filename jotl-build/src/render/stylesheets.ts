import { build, type BuildFailure } from 'esbuild'
import { diagnoseMessage } from '../bundle/bundle-errors'
import { ASSET_LOADERS, type Project } from '../bundle/bundler'
import path from 'node:path'

export interface ImportedSheet {
  css: string
  /** Itself, and what it pulls in with `@import` and `url()`. */
  files: string[]
}

/** A `.css` file that a script imports, made whole so that it works from the head of any page. */
export async function importSheet(id: string, project: Project): Promise<ImportedSheet> {
  try {
    const { outputFiles, metafile } = await build({
      entryPoints: [id],
      absWorkingDir: project.root,
      bundle: true,
      minifyWhitespace: true,
      charset: 'utf8',
      loader: { ...ASSET_LOADERS, '.module.css': 'css' },
      plugins: [{ name: 'jotl-rooted', setup: (hooks) => hooks.onResolve({ filter: /^\// }, keepRooted) }],
      logLevel: 'silent',
      write: false,
      metafile: true,
    })
    const files = Object.keys(metafile.inputs).map((file) => path.resolve(project.root, file))
    return { css: outputFiles[0].text.trimEnd(), files }
  } catch (error) {
    const messages = (error as BuildFailure).errors?.filter(({ location }) => location)
    if (!messages?.length) throw error
    const diagnostics = messages.map(({ text, location }) => diagnoseMessage(text, location!, project))
    throw project.sources.error(await Promise.all(diagnostics))
  }
}

/** `url(/logo.svg)` is an address on the site, not a path on the disk. */
const keepRooted = ({ kind }: { kind: string }) => (kind === 'entry-point' ? undefined : { external: true })
