/** Before this patch of 1.9, Solid's server writes an array or an object in an attribute unescaped. */
const FIRST_SAFE_PATCH = 15

function isSupported(version: string): boolean {
  const [major, minor, patch] = version.split('.').map((part) => parseInt(part))
  return major === 1 && (minor > 9 || (minor === 9 && patch >= FIRST_SAFE_PATCH))
}

/** Whether `folder` imports a Solid that compiled code can run on. */
export function hasSupportedSolid(folder: string): boolean {
  const found = findSolid(folder)
  return found !== undefined && isSupported(found.version)
}

/** Throws if the Solid that `folder` imports is one that compiled code cannot run on. To have none is no fault. */
export function checkSolidVersion(folder: string): void {
  const found = findSolid(folder)
  if (!found || isSupported(found.version)) return
  const install = found.manifest.includes('.pnpm') ? 'pnpm add' : 'npm install'
  const has = `this project has Solid ${found.version}`
  const error = new Error(
    parseInt(found.version) > 1
      ? `JOTL needs Solid 1.9, but ${has}. Run \`${install} solid-js@1.9\`.`
      : `JOTL needs Solid 1.9.${FIRST_SAFE_PATCH} or a later 1.9, but ${has}, in which a value in an attribute can ` +
          `inject markup. Run \`${install} solid-js@~1.9.${FIRST_SAFE_PATCH}\`.`,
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
