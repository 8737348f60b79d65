/** Throws if the Solid that `folder` imports is one that compiled code cannot run on. To have none is no fault. */
export function checkSolidVersion(folder: string): void {
  const found = findSolid(folder)
  if (!found || !(parseInt(found.version) > 1)) return
  const install = found.manifest.includes('.pnpm') ? 'pnpm add' : 'npm install'
  const error = new Error(
    `JOTL needs Solid 1.9, but this project has Solid ${found.version}. Run \`${install} solid-js@1.9\`.`,
  )
  // The fault is in the project, so the compiler's frames would only mislead.
  error.stack = ''
  throw error
}

/** Node's own resolver would remember the answer, and a watcher must see that the project was mended. */
function findSolid(start: string): { manifest: string; version: string } | undefined {
  // Not imported, since the compiler is also bundled for browsers.
  const fs = process.getBuiltinModule('node:fs')
  const path = process.getBuiltinModule('node:path')
  for (let folder = path.resolve(start); ; folder = path.dirname(folder)) {
    const manifest = path.join(folder, 'node_modules', 'solid-js', 'package.json')
    if (fs.existsSync(manifest)) {
      return { manifest: fs.realpathSync(manifest), version: JSON.parse(fs.readFileSync(manifest, 'utf8')).version }
    }
    if (folder === path.dirname(folder)) return undefined
  }
}
