// Prints a failing program as the files of a fixture.

const CONTROLS = 'button, input, textarea, select'

/** The text of the body, from the lines that `usePage` gives for it. */
function textOf(dom) {
  const texts = dom.map((line) => line.trim()).filter((line) => line.startsWith('"'))
  return texts
    .map((line) => JSON.parse(line))
    .join('')
    .replace(/\s+/g, ' ')
    .trim()
}

/** A `steps.js` that repeats the steps, and expects the text and the title that the whole page then had. */
function stepsFile(steps) {
  const actions = steps.slice(1).map(({ action, index, value }) => {
    return `await controls.nth(${index}).${action === 'click' ? 'click()' : `fill(${JSON.stringify(value)})`}`
  })
  const { dom } = steps.at(-1)
  const lines = [
    ...(actions.length > 0 ? [`const controls = page.locator('${CONTROLS}')`, ...actions] : []),
    `await see.text('body', ${JSON.stringify(textOf(dom))})`,
    `await see.that(() => document.title, ${dom[0].slice('title '.length)})`,
  ]
  return `module.exports = async (page, see) => {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`
}

/** A verdict and the files of its program, each after a line `--- file NAME`. */
function asFixture({ seed, route, message, steps }, { files, env = {} }) {
  const all = { ...files, ...(steps?.length > 0 && { 'steps.js': stepsFile(steps) }) }
  const variables = Object.entries(env).filter(([name]) => Object.values(files).join().includes(name))
  return [
    `Seed ${seed}, built as a ${route}: ${message}\n`,
    ...variables.map(([name, value]) => `--- environment ${name}=${value}\n`),
    ...Object.entries(all).map(([name, text]) => `--- file ${name}\n${text}`),
  ].join('')
}

module.exports = { asFixture }
