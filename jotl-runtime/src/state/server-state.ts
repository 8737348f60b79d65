// Solid's server build tracks nothing, so its memos keep their first value. These look at their sources when read.

/** Something that can change, and how often it has. */
export interface Source {
  version: number
}

type Equals<Value> = { equals?: false | ((a: Value, b: Value) => boolean) }

/** The sources of the memo that is being computed, with their versions. It is never held across an `await`. */
let collected: Map<Source, number> | undefined

export function track(source: Source): void {
  collected?.set(source, source.version)
}

const isSame = <Value>(a: Value, b: Value, { equals }: Equals<Value> = {}): boolean =>
  equals === undefined ? a === b : equals && equals(a, b)

export function createServerSignal<Value>(
  value: Value,
  options?: Equals<Value>,
): [() => Value, (next: unknown) => Value] {
  const source = { version: 0 }
  function read(): Value {
    track(source)
    return value
  }
  function write(next: unknown): Value {
    const result = (typeof next === 'function' ? next(value) : next) as Value
    if (isSame(value, result, options)) return result
    source.version++
    return (value = result)
  }
  return [read, write]
}

export function createServerMemo<Value>(
  compute: (previous: Value) => Value,
  value: Value,
  options?: Equals<Value>,
): () => Value {
  let sources = new Map<Source, number>()
  function run(): Value {
    const outer = collected
    collected = sources = new Map()
    try {
      return compute(value)
    } finally {
      collected = outer
    }
  }
  value = run()
  return () => {
    if ([...sources].some(([source, version]) => source.version !== version)) {
      const next = run()
      if (!isSame(value, next, options)) value = next
    }
    for (const source of sources.keys()) track(source)
    return value
  }
}
