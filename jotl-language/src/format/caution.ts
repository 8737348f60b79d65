import type { Span } from 'babel-plugin-jotl/internal'

type Level = 'free' | 'keep-lines' | 'as-typed'

/** How freely each element and directive may be laid out. */
export class Caution {
  private readonly units = new Map<string, Span & { level: Level }>()

  levelOf({ start, end }: Span): Level {
    const key = `${start} ${end}`
    if (!this.units.has(key)) this.units.set(key, { start, end, level: 'free' })
    return this.units.get(key)!.level
  }

  /** Takes some freedom from the innermost unit around an offset that has any left, and says whether one had. */
  raise(offset: number): boolean {
    // A unit is met before those inside it.
    const unit = [...this.units.values()].findLast(
      ({ start, end, level }) => start <= offset && offset < end && level !== 'as-typed',
    )
    if (unit) unit.level = unit.level === 'free' ? 'keep-lines' : 'as-typed'
    return unit !== undefined
  }
}
