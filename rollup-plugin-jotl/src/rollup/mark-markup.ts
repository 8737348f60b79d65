import { markCompiled } from 'jotl-build/toolchain'
import { fileOf, jotFileOf } from './ids'

/** Marks the markup of a module that other plugins have compiled for the server, so that JOTL can tell it from data. */
export function markModule(source: string, id: string): { code: string; map: string } | null {
  const output = jotFileOf(id) ? undefined : markCompiled(source, { id: fileOf(id) ?? id, sourceMaps: true })
  return output ? { code: output.code, map: JSON.stringify(output.map) } : null
}
