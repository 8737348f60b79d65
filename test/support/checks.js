const { setTimeout: sleep } = require('node:timers/promises')

/** Runs `check` until it stops throwing, and gives its result. When time is up, its last error is thrown. */
async function eventually(check, timeout = 5000) {
  const deadline = Date.now() + timeout
  for (;;) {
    try {
      return await check()
    } catch (error) {
      if (Date.now() > deadline) throw error
      await sleep(20)
    }
  }
}

/** Retried checks on a Playwright page. Fixtures get them as the second argument of `steps.js`. */
function checksOn(page) {
  const equal = (read, expected) => eventually(async () => expect(await read()).toEqual(expected))
  const textsOf = (elements) => elements.map(({ textContent }) => textContent.replace(/\s+/g, ' ').trim())
  const styleOf = (element, name) => getComputedStyle(element).getPropertyValue(name)
  return {
    /** The text of every match, in order. With no text given, nothing matches. */
    text: (selector, ...texts) => equal(() => page.$$eval(selector, textsOf), texts),
    value: (selector, value) => equal(() => page.inputValue(selector), value),
    attribute: (selector, name, value) => equal(() => page.getAttribute(selector, name), value),
    css: (selector, property, value) => equal(() => page.$eval(selector, styleOf, property), value),
    /** `read` runs in the page, and must give `expected`. */
    that: (read, expected = true) => equal(() => page.evaluate(read), expected),
  }
}

module.exports = { checksOn, eventually }
