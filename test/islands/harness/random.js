/** Seeded choices (the mulberry32 generator), so that a seed names the same program on every machine. */
class Random {
  constructor(seed) {
    this.state = seed
  }

  fraction() {
    this.state = (this.state + 0x6d2b79f5) | 0
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1)
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61)
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32
  }

  /** An integer from `least` to `most`, both included. */
  between(least, most) {
    return least + Math.floor(this.fraction() * (most - least + 1))
  }

  chance(probability) {
    return this.fraction() < probability
  }

  pick(choices) {
    return choices[this.between(0, choices.length - 1)]
  }

  /** Picks from a list, and prefers its end. Code that uses recent declarations forms longer chains. */
  pickRecent(choices) {
    return choices[Math.floor(Math.sqrt(this.fraction()) * choices.length)]
  }

  times(least, most, make) {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index))
  }

  /** Calls the producers in a random order until one gives a result. A producer that does not apply gives none. */
  oneOf(...producers) {
    const left = producers.filter(Boolean)
    while (left.length > 0) {
      const [produce] = left.splice(this.between(0, left.length - 1), 1)
      const result = produce()
      if (result) return result
    }
  }
}

module.exports = { Random }
