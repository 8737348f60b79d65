// Shallow snapshots of plain data, so that a page's mutations can be found and undone.
import { types } from 'node:util'

/** The values that a cell holds directly. Those of a record or a Map alternate between key and value. */
export type Contents = unknown[]

/** One mutable place: an array, a plain object, a Map, a Set, a Date, or the top-level variables of a module. */
export interface Cell {
  read(): Contents
  write(contents: Contents): void
  /** Compares without a copy, since nearly every cell is unchanged. */
  holds(contents: Contents): boolean
}

type PlainObject = Record<string, unknown>

export function isSameList(a: unknown[], b: unknown[]): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) if (!Object.is(a[index], b[index])) return false
  return true
}

export function cellFrom(read: Cell['read'], write: Cell['write']): Cell {
  return { read, write, holds: (contents) => isSameList(read(), contents) }
}

/** Undefined for an instance of a class: it may be a connection or have private fields, and cannot be put back. */
export function cellOf(value: object): Cell | undefined {
  if (types.isProxy(value)) return undefined
  switch (Object.getPrototypeOf(value)) {
    case Array.prototype:
      return new ArrayCell(value as unknown[])
    case Map.prototype:
      return mapCell(value as Map<unknown, unknown>)
    case Set.prototype:
      return setCell(value as Set<unknown>)
    case Date.prototype:
      return dateCell(value as Date)
    case Object.prototype:
    case Function.prototype:
    case null:
      return new RecordCell(value as PlainObject)
    default:
      return undefined
  }
}

class ArrayCell implements Cell {
  constructor(private readonly array: unknown[]) {}

  read(): Contents {
    return this.array.slice()
  }

  write(contents: Contents): void {
    Reflect.set(this.array, 'length', contents.length)
    contents.forEach((item, index) => Reflect.set(this.array, index, item))
  }

  holds(contents: Contents): boolean {
    return isSameList(this.array, contents)
  }
}

class RecordCell implements Cell {
  /** Getters and setters are left alone, since calling one may have effects. */
  private readonly accessors?: Set<string>

  constructor(private readonly record: PlainObject) {
    const isAccessor = (key: string): boolean => !('value' in Object.getOwnPropertyDescriptor(record, key)!)
    const accessors = Object.keys(record).filter(isAccessor)
    if (accessors.length > 0) this.accessors = new Set(accessors)
  }

  read(): Contents {
    const contents: Contents = []
    for (const key of this.keys()) contents.push(key, this.record[key])
    return contents
  }

  /** Every key is deleted first, since the order of keys shows in a loop. */
  write(contents: Contents): void {
    for (const key of this.keys()) Reflect.deleteProperty(this.record, key)
    for (let index = 0; index < contents.length; index += 2) {
      const property = { value: contents[index + 1], writable: true, enumerable: true, configurable: true }
      const key = contents[index] as string
      if (!Reflect.defineProperty(this.record, key, property)) Reflect.set(this.record, key, property.value)
    }
  }

  holds(contents: Contents): boolean {
    if (this.accessors) return isSameList(this.read(), contents)
    const { record } = this
    let index = 0
    for (const key in record) {
      if (key !== contents[index++] || !Object.is(record[key], contents[index++])) return false
    }
    return index === contents.length
  }

  private keys(): string[] {
    return Object.keys(this.record).filter((key) => !this.accessors?.has(key))
  }
}

function mapCell(map: Map<unknown, unknown>): Cell {
  const write = (contents: Contents): void => {
    map.clear()
    for (let index = 0; index < contents.length; index += 2) map.set(contents[index], contents[index + 1])
  }
  return cellFrom(() => [...map].flat(), write)
}

function setCell(set: Set<unknown>): Cell {
  const write = (contents: Contents): void => {
    set.clear()
    for (const member of contents) set.add(member)
  }
  return cellFrom(() => [...set], write)
}

function dateCell(date: Date): Cell {
  const write = ([time]: Contents): void => void date.setTime(time as number)
  return cellFrom(() => [date.getTime()], write)
}
