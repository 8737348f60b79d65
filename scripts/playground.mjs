// Bundles the playground into jotl-language/dist/playground, so that its libraries need not be installed with it.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { build } from 'esbuild'
import { writeNotices } from './packaging/notices.mjs'
import { root } from './packaging/packages.mjs'

const require = createRequire(import.meta.url)
const source = (...parts) => path.join(root, 'jotl-language/src/playground', ...parts)
const output = path.join(root, 'jotl-language/dist/playground')
/** Lists the files that the last build read. */
const record = path.join(root, 'node_modules/.cache/jotl-playground.json')

/** Keeps a page from turning its frame to a plain server on this machine. */
const POLICY = `<meta http-equiv="Content-Security-Policy" content="frame-src https:; object-src 'none'">`
const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="4" fill="#4f3dd6"/><path d="M5.5 4.5l5 3.5-5 3.5" fill="none" stroke="#fff" stroke-width="2"/></svg>`

const common = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  target: 'es2022',
  metafile: true,
  logLevel: 'warning',
}

export async function buildPlayground() {
  if (isCurrent()) return
  if (!fs.existsSync(path.join(root, 'node_modules/@codemirror/view'))) {
    return console.warn('The playground is not built, since its editor is not installed. Run `npm install`.')
  }
  fs.rmSync(record, { force: true })
  const started = Date.now()
  const frame = await build({
    ...common,
    entryPoints: [source('frame/index.ts')],
    loader: { '.css': 'text' },
    write: false,
  })
  const examples = fs
    .readdirSync(source('examples'))
    .sort()
    .map((name) => source('examples', name))
  const bundles = await Promise.all([
    build({ ...common, entryPoints: [source('playground.css')], outdir: output }),
    build({
      ...common,
      entryPoints: { playground: source('main.ts') },
      outdir: output,
      loader: { '.css': 'text' },
      alias: { path: 'path-browserify', assert: source('node/assert.cjs') },
      inject: [source('node/process.ts')],
      define: {
        EXAMPLES: JSON.stringify(examples.map(readExample)),
        FRAME_SCRIPT: JSON.stringify(frame.outputFiles[0].text),
        FRAME_SCRIPT_HASH: JSON.stringify(createHash('sha256').update(frame.outputFiles[0].text).digest('base64')),
      },
    }),
  ])
  fs.writeFileSync(path.join(output, 'index.html'), compilePage())

  const bundled = [frame, ...bundles].flatMap(({ metafile }) => Object.keys(metafile.inputs))
  const files = bundled.filter((file) => fs.existsSync(path.join(root, file)))
  writeNotices(output, files)
  // The lockfile stands for the packages.
  const own = files.filter((file) => !file.includes('node_modules/'))
  const inputs = [
    ...own,
    ...examples,
    source('examples'),
    source('page.jot'),
    'scripts/playground.mjs',
    'package-lock.json',
  ]
  fs.mkdirSync(path.dirname(record), { recursive: true })
  fs.writeFileSync(record, JSON.stringify({ started, inputs }))
}

function isCurrent() {
  if (!fs.existsSync(record) || !fs.existsSync(path.join(output, 'index.html'))) return false
  const { started, inputs } = JSON.parse(fs.readFileSync(record, 'utf8'))
  return inputs.every((file) => fs.statSync(path.resolve(root, file), { throwIfNoEntry: false })?.mtimeMs < started)
}

/** `2-counter.jot` is `#example=counter`, and its title names it in the menu. */
function readExample(file) {
  const text = fs.readFileSync(file, 'utf8')
  return { name: path.basename(file, '.jot').replace(/^\d+-/, ''), title: /title="(.*?)"/.exec(text)[1], source: text }
}

function compilePage() {
  const { draftSource, staticPage } = require('babel-plugin-jotl/internal')
  const draft = draftSource(fs.readFileSync(source('page.jot'), 'utf8'), { id: source('page.jot') })
  draft.context.reporter.throwIfFailed()
  const { head, body } = staticPage(draft)
  const meta = { ...head.meta, icon: `data:image/svg+xml,${encodeURIComponent(ICON)}` }
  // A module would not load from a file.
  const assets = `${POLICY}\n<script defer src="playground.js"></script>`
  return require('jotl-runtime/document').writeDocument({ head: { ...head, meta, assets }, body })
}
