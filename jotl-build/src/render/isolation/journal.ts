// The data that pages share, and a log of the changes made to it, which can be undone and made again.
import { types } from 'node:util'
import { cellOf, type Cell, type Contents } from './cells'

/** A cell, with what it holds unless code has changed it since the last look. */
export interface Snapshot {
  cell: Cell
  contents: Contents
  owner: Owner
}

/** The run of a module, or of a page, that made some cells. */
export interface Owner {
  snapshots: Snapshot[]
}

/** What one stretch of code changed in cells that were there before it. */
export interface Patch {
  id: number
  changes: Map<Snapshot, Contents>
  owners: Set<Owner>
}

interface Applied {
  patch: Patch
  before: [Snapshot, Contents][]
}

export class Journal {
  /** How many of the applied patches the current page has asked for. */
  depth = 0
  /** The rest stay applied until code runs, since the next page most often asks for the same ones again. */
  private readonly applied: Applied[] = []
  private readonly known = new WeakSet<object>()
  private patches = 0

  /** Takes a snapshot of a cell, and of all the plain data in it that has none. */
  track(cell: Cell, owner: Owner): Snapshot {
    const snapshot = { cell, contents: cell.read(), owner }
    owner.snapshots.push(snapshot)
    this.trackValues(snapshot.contents, owner)
    return snapshot
  }

  trackValues(values: unknown[], owner: Owner): void {
    const pending = [values]
    for (let list = pending.pop(); list; list = pending.pop()) {
      for (const value of list) {
        if (Object(value) !== value || this.known.has(value as object)) continue
        this.known.add(value as object)
        if (types.isPromise(value)) this.trackResult(value, owner)
        const cell = cellOf(value as object)
        if (!cell) continue
        const contents = cell.read()
        owner.snapshots.push({ cell, contents, owner })
        pending.push(contents)
      }
    }
  }

  /** Logs what has changed in the cells of `owners`, if anything has. New data in them goes to `author`. */
  commit(owners: Iterable<Owner>, author: Owner): Patch | undefined {
    const changed = [...owners].flatMap(changedIn)
    if (changed.length === 0) return undefined
    const changes = new Map(changed.map((snapshot) => [snapshot, snapshot.cell.read()]))
    const patch = { id: this.patches++, changes, owners: new Set(changed.map(({ owner }) => owner)) }
    this.settle()
    this.push(patch)
    for (const contents of changes.values()) this.trackValues(contents, author)
    return patch
  }

  /** Makes the changes of a patch again. */
  apply(patch: Patch): void {
    if (this.applied[this.depth]?.patch === patch) {
      this.depth++
      return
    }
    this.settle()
    this.push(patch)
    for (const [{ cell }, contents] of patch.changes) cell.write(contents)
  }

  /** The patches that the current page has asked for. */
  current(): Patch[] {
    return this.applied.slice(0, this.depth).map(({ patch }) => patch)
  }

  /** Undoes the patches that only an earlier page asked for. */
  settle(): void {
    while (this.applied.length > this.depth) {
      for (const [snapshot, contents] of this.applied.pop()!.before) snapshot.cell.write((snapshot.contents = contents))
    }
  }

  /** Undoes the changes that are in no patch. */
  revert(owners: Iterable<Owner>): void {
    for (const { cell, contents } of [...owners].flatMap(changedIn)) cell.write(contents)
  }

  private push(patch: Patch): void {
    const before: Applied['before'] = []
    for (const [snapshot, contents] of patch.changes) {
      before.push([snapshot, snapshot.contents])
      snapshot.contents = contents
    }
    this.depth = this.applied.push({ patch, before })
  }

  /**
   * A promise that a module keeps is the rest of its loading, as in `const ready = fill(items)`. What the module's own
   * cells hold when the promise settles therefore stays, for no page would make those changes again.
   */
  private trackResult(promise: Promise<unknown>, owner: Owner): void {
    const adopt = (result?: unknown): void => {
      for (const snapshot of changedIn(owner)) this.trackValues((snapshot.contents = snapshot.cell.read()), owner)
      this.trackValues([result], owner)
    }
    promise.then(adopt, () => adopt())
  }
}

const changedIn = ({ snapshots }: Owner): Snapshot[] => snapshots.filter(({ cell, contents }) => !cell.holds(contents))
