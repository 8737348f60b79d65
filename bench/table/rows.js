const WORDS = ['quiet', 'early', 'narrow', 'golden', 'steady', 'river', 'stone', 'window', 'garden', 'lantern', 'paper']

let lastId = 0

/** New rows, which are the same in every run. `make(id, label)` gives one. */
export function makeRows(count, make) {
  return Array.from({ length: count }, () => {
    const id = ++lastId
    return make(id, `${WORDS[id % 5]} ${WORDS[id % 7]} ${WORDS[id % 11]}`)
  })
}
