// Compares a page that was built with islands to the same page built whole.
//
// A verdict is `{ kind }`: `same`; `different`, with a `message` and the `steps` that lead to it; or `invalid`, with
// a `message`, if the whole page itself fails and so cannot be the reference.
const path = require('node:path')
const { Product } = require('./product')
const { WholeBuilder } = require('./whole-build')
const { inFolder, underFolder } = require('./workspace')

const errorsOf = ({ errors }) => errors.join('\n') || 'none'

/** The first place where two visits differ, if there is one. */
function firstDifference(expected, actual) {
  for (const [step, { dom, action }] of expected.trace.entries()) {
    const actualDom = actual.trace[step]?.dom ?? []
    if (dom.join('\n') === actualDom.join('\n')) continue
    const line = [...dom, undefined].findIndex((text, index) => text !== actualDom[index])
    const excerpt = (lines) => lines.slice(Math.max(0, line - 2), line + 3).join('\n')
    const message = `The DOM differs after step ${step} (${action}).\nWhole:\n${excerpt(dom)}\nIslands:\n${excerpt(actualDom)}\nErrors: ${errorsOf(actual)}`
    return { message, steps: expected.trace.slice(0, step + 1) }
  }
  // Minified names make the messages differ, so only the number of errors is compared.
  if (expected.errors.length === actual.errors.length) return undefined
  return {
    message: `The errors differ.\nWhole: ${errorsOf(expected)}\nIslands: ${errorsOf(actual)}`,
    steps: expected.trace,
  }
}

/** `renderPage` runs in this process, so it has neither the folder nor the environment of a site's build. */
const needsSite = (files) => Object.values(files).some((text) => /node:fs|process\.env|export const pages/.test(text))

class Differential {
  constructor(stage, root, product = new Product(root)) {
    Object.assign(this, { stage, product, whole: new WholeBuilder(root) })
  }

  /** Builds and visits the whole page. Gives its files and the visit, or why it is `invalid`. */
  async reference(file, seed, options) {
    const files = { 'shared.js': await this.whole.sharedScript() }
    try {
      Object.assign(files, await this.whole.build(file, options))
    } catch (error) {
      return { invalid: error.message }
    }
    const visit = await this.stage.visit(files, 'hydrated.html', seed)
    return visit.trace.length === 0 ? { invalid: errorsOf(visit) } : { files, visit, seed }
  }

  /** Judges the page `name` in the result of a build. */
  async compare(reference, built, name) {
    const { files, visit, seed } = reference
    const difference = built.error
      ? { message: `The build failed.\n${built.error}`, steps: visit.trace }
      : firstDifference(visit, await this.stage.visit(built.files, name, seed))
    if (!difference) return { kind: 'same' }
    // If the server and the browser disagree about the whole page, a builder may rightly follow either.
    const mismatch = !built.error && firstDifference(visit, await this.stage.visit(files, 'rendered.html', seed))
    if (mismatch)
      return { kind: 'invalid', message: `Hydrating and rendering the whole page differ. ${mismatch.message}` }
    return { kind: 'different', ...difference }
  }

  /** The verdict on a `.jot` file on disk, built by `renderPage`. */
  async judgeFile(file, seed, options) {
    const reference = await this.reference(file, seed, options)
    if (reference.invalid) return { kind: 'invalid', message: reference.invalid }
    return this.compare(reference, await this.product.buildPage(file, options), 'page.html')
  }

  /**
   * Judges programs, each `{ seed, files, env }`, by the `routes` given: `page` builds each with `renderPage`, and
   * `site` builds them together with `jotl compile`. Gives the verdicts, each with its `seed` and `route`.
   */
  judge(programs, routes = ['page', 'site']) {
    const sources = Object.assign({}, ...programs.map(({ seed, files }) => underFolder(`src/p${seed}`, files)))
    const env = Object.assign({}, ...programs.map((program) => program.env))
    return inFolder(sources, async (folder) => {
      const building = routes.includes('site') && this.product.buildSite(folder, env)
      const verdicts = []
      for (const program of programs) {
        const { seed, files } = program
        const isFromData = '[slug].jot' in files
        const file = path.join(folder, `src/p${seed}`, isFromData ? '[slug].jot' : 'page.jot')
        const reference = await this.reference(file, seed, {
          env: program.env,
          files: underFolder(`src/p${seed}`, files),
        })
        const judgeRoute = async (route) => {
          // A generated program never throws. One that does has lost a declaration to the shrinker.
          const invalid = reference.invalid ?? reference.visit.errors[0]
          if (invalid) return { kind: 'invalid', message: invalid }
          if (route === 'page') return this.compare(reference, await this.product.buildPage(file), 'page.html')
          const site = await building
          // One page's error fails the whole site, so each program is then built as a site of its own.
          if (site.error && programs.length > 1) return (await this.judge([program], ['site']))[0]
          return this.compare(reference, site, `p${seed}/${isFromData ? 'entry0' : 'page'}.html`)
        }
        for (const route of routes) {
          if (route === 'site' || !needsSite(files)) verdicts.push({ ...(await judgeRoute(route)), seed, route })
        }
      }
      const { error } = await building
      if (error && verdicts.every(({ kind }) => kind === 'same')) {
        throw new Error(`Programs ${programs.map(({ seed }) => seed)} build alone, but not as one site.\n${error}`)
      }
      return verdicts
    })
  }
}

module.exports = { Differential }
