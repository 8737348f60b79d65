const { nativeRequire } = require('./native')

/** What axe-core finds wrong with a Playwright page, as one line for each element. */
async function violationsOn(page) {
  await page.evaluate(nativeRequire('axe-core').source)
  const { violations } = await page.evaluate(() => window.axe.run())
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
}

module.exports = { violationsOn }
