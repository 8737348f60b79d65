import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { MANIFEST, type SiteOutput } from 'jotl-build'
import { Failure } from './command'
import { faultOf, isInside, shown, statOf, writing } from './files'

/** For each file that `jotl` wrote, the hashes of what it may hold: two while a build is replacing it. */
type Manifest = Map<string, string[]>

interface Content {
  hash: string
  size: number
}

const STAGE = '.jotl-stage'

/** Writes a site so that a failure or a kill leaves each file whole, and deletes only what it wrote itself. */
export class OutputFolder {
  private manifest?: Manifest
  /** The outputs of the last write. The site keeps an output's identity until it changes. */
  private written = new Map<string, Content & { output: SiteOutput }>()

  constructor(
    private readonly folder: string,
    private readonly source: string,
  ) {}

  /**
   * Gives the size of each file. Unless the site is complete, what an earlier process wrote stays, since it may be a
   * page that this one has not yet managed to build.
   */
  write(outputs: Map<string, SiteOutput>, { isComplete }: { isComplete: boolean }): Map<string, number> {
    const stage = this.at(STAGE)
    // Without its manifest the folder has been emptied, or is new.
    if (!fs.existsSync(this.at(MANIFEST))) this.written.clear()
    const before = (this.manifest ??= this.readManifest())
    const written: typeof this.written = new Map()
    const staged: string[] = []
    writing(this.folder, () => fs.mkdirSync(stage, { recursive: true }))
    try {
      for (const [name, output] of outputs) {
        const known = this.written.get(name)
        const content = known?.output === output ? known : contentOf(output)
        written.set(name, { ...content, output })
        if (content === known || this.hashAt(name) === content.hash) continue
        if (!before.has(name) && !isFree(this.at(name))) this.clearWayFor(name, outputs)
        this.stage(name, output, path.join(stage, String(staged.push(name))))
      }
      const after: Manifest = new Map([...written].map(([name, { hash }]) => [name, [hash]]))
      const stale = this.staleIn(before, outputs)
      const replaced = staged.map((name): [string, string[]] => [
        name,
        [...(before.get(name) ?? []), ...after.get(name)!],
      ])
      this.saveManifest(new Map([...after, ...stale, ...replaced]))
      staged.forEach((name, index) =>
        writing(this.at(name), () => fs.renameSync(path.join(stage, String(index + 1)), this.at(name))),
      )
      for (const [name, hashes] of stale) {
        if (isComplete || this.written.has(name)) this.remove(name, hashes)
        else after.set(name, hashes)
      }
      this.saveManifest(after)
    } finally {
      fs.rmSync(stage, { recursive: true, force: true })
    }
    this.written = written
    return new Map([...written].map(([name, { size }]) => [name, size]))
  }

  /** What is no longer an output. Where case does not count, as on macOS, `About.html` may live on as `about.html`. */
  private staleIn(before: Manifest, outputs: Map<string, SiteOutput>): [string, string[]][] {
    const gone = [...before].filter(([name]) => !outputs.has(name))
    const byLowerCase = new Map(gone.length > 0 ? [...outputs.keys()].map((name) => [name.toLowerCase(), name]) : [])
    return gone.filter(([name]) => {
      const twin = byLowerCase.get(name.toLowerCase())
      return twin === undefined || statOf(this.at(twin))?.ino !== statOf(this.at(name))?.ino
    })
  }

  /** Writes a file aside and makes sure that it can move in, so that a failure comes before anything is replaced. */
  private stage(name: string, output: SiteOutput, draft: string): void {
    const target = this.at(name)
    if (isInside(this.folder, this.source) && isInside(this.source, target)) {
      throw new Failure(`${shown(target)} would be written among the sources. Choose another output folder.`)
    }
    writing(target, () => {
      fs.mkdirSync(path.dirname(target), { recursive: true })
      fs.accessSync(path.dirname(target), fs.constants.W_OK)
      if (fs.statSync(target, { throwIfNoEntry: false })?.isDirectory()) {
        throw new Failure(`Cannot write ${shown(target)}: it is a folder.`)
      }
      if (output.kind === 'copy') fs.copyFileSync(output.from, draft)
      else fs.writeFileSync(draft, output.text)
    })
  }

  /** A name that was a file in the last build may now be a folder, or the other way round. */
  private clearWayFor(name: string, outputs: Map<string, SiteOutput>): void {
    for (const [old, hashes] of this.manifest!) {
      if (!outputs.has(old) && (name.startsWith(`${old}/`) || old.startsWith(`${name}/`))) this.remove(old, hashes)
    }
  }

  /** A file that someone has changed since is theirs, and stays. */
  private remove(name: string, hashes: string[]): void {
    if (!hashes.includes(this.hashAt(name) ?? '')) return
    writing(this.at(name), () => {
      fs.unlinkSync(this.at(name))
      let parent = path.dirname(this.at(name))
      for (; parent !== this.folder && fs.readdirSync(parent).length === 0; parent = path.dirname(parent)) {
        if (fs.lstatSync(parent).isDirectory()) fs.rmdirSync(parent)
      }
    })
  }

  private readManifest(): Manifest {
    try {
      const entries = Object.entries<string[]>(JSON.parse(fs.readFileSync(this.at(MANIFEST), 'utf8')))
      return new Map(entries.filter(([name, hashes]) => isInside(this.folder, this.at(name)) && Array.isArray(hashes)))
    } catch {
      return new Map()
    }
  }

  private saveManifest(manifest: Manifest): void {
    const draft = path.join(this.at(STAGE), MANIFEST)
    writing(this.at(MANIFEST), () => {
      fs.writeFileSync(draft, JSON.stringify(Object.fromEntries(manifest)))
      fs.renameSync(draft, this.at(MANIFEST))
    })
    this.manifest = manifest
  }

  private hashAt(name: string): string | undefined {
    try {
      return fs.existsSync(this.at(name)) ? contentOfFile(this.at(name)).hash : undefined
    } catch {
      return undefined
    }
  }

  private at(name: string): string {
    return path.join(this.folder, name)
  }
}

function isFree(file: string): boolean {
  const above = statOf(path.dirname(file))
  return above ? above.isDirectory() && !statOf(file)?.isDirectory() : isFree(path.dirname(file))
}

function contentOf(output: SiteOutput): Content {
  if (output.kind !== 'copy') return digest([Buffer.from(output.text)])
  try {
    return contentOfFile(output.from)
  } catch (error) {
    throw new Failure(`Cannot read ${shown(output.from)}: ${faultOf(error)}.`)
  }
}

const contentOfFile = (file: string): Content => digest(piecesOf(file))

/** A film is not read into memory whole. */
function* piecesOf(file: string): Generator<Buffer> {
  const descriptor = fs.openSync(file, 'r')
  const buffer = Buffer.allocUnsafe(1 << 16)
  try {
    for (let length; (length = fs.readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, length)
  } finally {
    fs.closeSync(descriptor)
  }
}

function digest(pieces: Iterable<Buffer>): Content {
  const hash = createHash('sha256')
  let size = 0
  for (const piece of pieces) {
    hash.update(piece)
    size += piece.length
  }
  return { hash: hash.digest('hex').slice(0, 16), size }
}
