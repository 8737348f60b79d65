import fs from 'node:fs'
import path from 'node:path'

/** The list that a build leaves in its output of what it wrote there. */
export const MANIFEST = '.jotl-manifest.json'

/** Whether a file or folder of this name is no part of a site: it is hidden, installed, or an editor's backup. */
export const isPrivateName = (name: string): boolean =>
  name.startsWith('.') || name.endsWith('~') || name.toLowerCase() === 'node_modules'

const isPart = (name: string) => name.split('/').some((segment) => segment.startsWith('_'))

export const isJot = (name: string): boolean => /\.jot$/i.test(name)

export const isPageSource = (name: string): boolean => isJot(name) && !isPart(name)

/** Whether a file is code or data for the build, even if no page imports it. */
export function isCode(name: string): boolean {
  return (
    /\.(jot|[cm]?ts|[jt]sx)$|^jotl\.config\.[cm]?js$/i.test(name) || (isPart(name) && /\.([cm]?js|json)$/i.test(name))
  )
}

const MEDIA = new Set(
  `apng avif bmp cur gif ico jpeg jpg jxl png svg webp aac flac m4a m4v mov mp3 mp4 oga ogg ogv opus vtt wav webm
   eot otf ttf woff woff2 css epub glb pdf webmanifest zip`.split(/\s+/),
)

/** Whether a file is of a kind that is made to be shown, played or downloaded, and so is neither code nor data. */
export const isMedia = (name: string): boolean => MEDIA.has(path.posix.extname(name).slice(1).toLowerCase())

/** What static hosts read from the top of a site. */
const HOST_FILES = new Set(['_headers', '_redirects', '_routes.json'])

/** Whether a file is copied though nothing links to it. */
export const isAsset = (name: string): boolean => HOST_FILES.has(name) || !(isPart(name) || isCode(name))

interface Listing {
  /** The real path of a folder to leave out. */
  skip?: string
  /** Whether to look in a folder, by its name within the site, which ends in a slash. */
  enters?: (folder: string) => boolean
}

/**
 * The files of a site in a fixed order, from their names within it to their real paths. It leaves out the output of
 * any build.
 */
export function listSite(root: string, { skip, enters = () => true }: Listing = {}): Map<string, string> {
  const files = new Map<string, string>()
  const visit = (folder: string, prefix: string, ancestors: string[]) => {
    const entries = readFolder(folder).sort((a, b) => (a.name < b.name ? -1 : 1))
    if (prefix && entries.some(({ name }) => name === MANIFEST)) return
    for (const entry of entries) {
      if (isPrivateName(entry.name)) continue
      const named = path.join(folder, entry.name)
      const isLink = entry.isSymbolicLink()
      if (isLink && !fs.existsSync(named)) continue
      const file = isLink ? fs.realpathSync(named) : named
      const kind = isLink ? fs.statSync(file) : entry
      if (kind.isFile()) files.set(prefix + entry.name, file)
      else if (kind.isDirectory() && file !== skip && !ancestors.includes(file) && enters(`${prefix}${entry.name}/`)) {
        visit(file, `${prefix}${entry.name}/`, [...ancestors, file])
      }
    }
  }
  visit(root, '', [root])
  return files
}

/** A folder may go while it is listed, or be closed to this user. */
function readFolder(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}
