import type { Published } from '../link/publisher'
import type { Chunk } from '../types'

/**
 * A published page with another script, without rendering or parsing it again. A chunk is named for its content, so
 * its name stands in the page only where the publisher wrote it.
 */
export function relink(page: Published, before: Chunk[], after: Chunk[]): Published {
  const [oldName, newName] = [before[0].fileName, after[0].fileName]
  const rename = (text: string): string => text.replaceAll(oldName, newName)
  const [oldAsset] = page.assets.find(([name]) => name.endsWith(oldName))!
  const folder = oldAsset.slice(0, -oldName.length)
  const oldAssets = new Set(before.map(({ fileName }) => folder + fileName))
  const scripts: Published['assets'] = after.map((chunk) => [folder + chunk.fileName, outputOf(chunk)])
  return {
    ...page,
    output: { ...page.output, text: rename(page.output.text) },
    assets: [...scripts, ...page.assets.filter(([name]) => !oldAssets.has(name))],
    links: page.links.map((link) =>
      link.target === oldAsset ? { ...link, address: rename(link.address), target: rename(link.target) } : link,
    ),
  }
}

const outputOf = ({ code }: Chunk): Published['output'] => ({ kind: 'script', text: code })
