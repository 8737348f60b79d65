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

/** An output that is ready to write. Text is encoded once, for both its hash and its file. */
type Payload = { bytes: Buffer } | { from: string }

const STAGE = '.jotl-stage'

/** In UTF-8, for one UTF-16 code unit. */
const MOST_BYTES_PER_CODE_UNIT = 3

/** Writes a site so that a failure or a kill leaves each file whole, and deletes only what it wrote itself. */
export class OutputFolder {
  private manifest?: Manifest
  private readonly holdsSource: boolean
  /** The outputs of the last write. The site keeps an output's identity until it changes. */
  private written = new Map<string, Content & { output: SiteOutput }>()
  /** The folders that this write has made or found, and may write in. Most hold many files, and are checked once. */
  private readonly writable = new Set<string>()

  constructor(
    private readonly folder: string,
    private readonly source: string,
  ) {
    this.holdsSource = isInside(folder, source)
  }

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
    const encode = reusingEncoder()
    const draftAt = (index: number): string => `${stage}${path.sep}${index}`
    this.writable.clear()
    writing(this.folder, () => fs.mkdirSync(stage, { recursive: true }))
    try {
      for (const [name, output] of outputs) {
        const known = this.written.get(name)
        if (known?.output === output) {
          written.set(name, known)
          continue
        }
        const payload = output.kind === 'copy' ? output : { bytes: encode(output.text) }
        const content = contentOf(payload)
        written.set(name, { ...content, output })
        const target = this.at(name)
        const existing = this.statAt(target)
        if (existing?.size === content.size && this.hashAt(name) === content.hash) continue
        if (!before.has(name) && !this.isFree(target, existing)) this.clearWayFor(name, outputs)
        this.prepare(target, existing)
        writeDraft(payload, draftAt(staged.length), target)
        staged.push(name)
      }
      const after: Manifest = new Map([...written].map(([name, { hash }]) => [name, [hash]]))
      const stale = this.staleIn(before, outputs)
      const replaced = staged.map((name): [string, string[]] => [
        name,
        [...(before.get(name) ?? []), ...after.get(name)!],
      ])
      this.saveManifest(new Map([...after, ...stale, ...replaced]))
      staged.forEach((name, index) => {
        const target = this.at(name)
        writing(target, () => fs.renameSync(draftAt(index), target))
      })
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

  /** Makes sure that a file can move in, so that a failure comes before anything is replaced. */
  private prepare(target: string, existing: fs.Stats | undefined): void {
    if (this.holdsSource && isInside(this.source, target)) {
      throw new Failure(`${shown(target)} would be written among the sources. Choose another output folder.`)
    }
    const parent = path.dirname(target)
    if (this.writable.has(parent) && !existing?.isDirectory()) return
    writing(target, () => {
      fs.mkdirSync(parent, { recursive: true })
      fs.accessSync(parent, fs.constants.W_OK)
    })
    this.writable.add(parent)
    if (this.statAt(target)?.isDirectory()) throw new Failure(`Cannot write ${shown(target)}: it is a folder.`)
  }

  /** In a folder that is known to be sound, a failure is the name's own, such as its length, and ends the write. */
  private statAt(target: string): fs.Stats | undefined {
    if (!this.writable.has(path.dirname(target))) return statOf(target)
    return writing(target, () => fs.statSync(target, { throwIfNoEntry: false }))
  }

  private isFree(target: string, existing: fs.Stats | undefined): boolean {
    return this.writable.has(path.dirname(target)) ? !existing?.isDirectory() : isFree(target)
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
    // The folders that this empties are removed with it.
    this.writable.clear()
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

/** Each result is good until the next call. A buffer for each page would pile up until V8 came to collect them. */
function reusingEncoder(): (text: string) => Buffer {
  let buffer = Buffer.alloc(0)
  return (text) => {
    const mostBytes = text.length * MOST_BYTES_PER_CODE_UNIT
    if (buffer.length < mostBytes) buffer = Buffer.allocUnsafe(mostBytes)
    return buffer.subarray(0, buffer.write(text))
  }
}

function writeDraft(payload: Payload, draft: string, target: string): void {
  writing(target, () =>
    'bytes' in payload ? fs.writeFileSync(draft, payload.bytes) : fs.copyFileSync(payload.from, draft),
  )
}

function contentOf(payload: Payload): Content {
  if ('bytes' in payload) return digest([payload.bytes])
  try {
    return contentOfFile(payload.from)
  } catch (error) {
    throw new Failure(`Cannot read ${shown(payload.from)}: ${faultOf(error)}.`)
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
