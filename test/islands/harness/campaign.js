const { generateSite } = require('../leaks/site')
const { LeakJudge } = require('../leaks/judge')
const { generateProgram } = require('../programs/program')
const { asFixture } = require('./as-fixture')
const { Differential } = require('./differential')
const { shrink } = require('./shrink')
const { printFiles } = require('./source-tree')

const KINDS = {
  islands: { Judge: Differential, generate: (seed) => ({ tree: generateProgram(seed) }) },
  leaks: { Judge: LeakJudge, generate: generateSite },
}

/** The first line of a verdict's message, less the step at which it was seen. */
const symptomOf = ({ kind, message = '' }) => `${kind} ${message.split(/ after step|\n/)[0]}`

/** A generator and its judge: `islands` or `leaks`. `root` is the built checkout to test. */
class Campaign {
  constructor(kind, stage, root) {
    this.generate = KINDS[kind].generate
    this.judge = new KINDS[kind].Judge(stage, root)
  }

  program(seed) {
    const { tree, env } = this.generate(seed)
    return { seed, tree, env, files: printFiles(tree) }
  }

  /** The verdicts on `count` programs from `firstSeed` on, which are built one by one and as one site. */
  run(firstSeed, count) {
    return this.judge.judge(Array.from({ length: count }, (_, index) => this.program(firstSeed + index)))
  }

  /** Shrinks the program of a failing verdict, with at most `attempts` builds, and prints it as a fixture. */
  async explain(verdict, attempts = Infinity) {
    const program = this.program(verdict.seed)
    let latest = verdict
    const files = await shrink(program.tree, async (candidate) => {
      if (attempts-- <= 0) return false
      const [result] = await this.judge.judge([{ ...program, files: candidate }], [verdict.route])
      const stillFails = symptomOf(result) === symptomOf(verdict)
      if (stillFails) latest = result
      return stillFails
    })
    return asFixture(latest, { ...program, files })
  }
}

module.exports = { Campaign }
