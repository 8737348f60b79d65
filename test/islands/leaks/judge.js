const { Differential } = require('../harness/differential')
const { findLeaks } = require('./marks')

/** Searches the output for marks. Output that has none must still behave as the whole page does. */
class LeakJudge extends Differential {
  async compare(reference, built, name) {
    const leaks = built.error ? [] : findLeaks(reference.seed, built.files)
    if (leaks.length === 0) return super.compare(reference, built, name)
    return { kind: 'leak', message: `The output holds what no island reads.\n${leaks.join('\n')}` }
  }
}

module.exports = { LeakJudge }
