// The set-ups are read from the docs, so that what is tested is what is written.
const { readFile } = require('../../support/folders')
const { fromRoot } = require('../../support/paths')

function blocksOf(page) {
  const blocks = readFile(fromRoot('docs', page)).matchAll(/^```(\w*)\n([^]*?)^```/gm)
  return Array.from(blocks, ([, language, text]) => ({ language, text }))
}

/** The first block of a page that holds `words`. */
function example(page, words) {
  const block = blocksOf(page).find(({ text }) => text.includes(words))
  if (!block) throw new Error(`docs/${page} has no example with ${words}.`)
  return block.text
}

/** The blocks whose first line is a comment with one of these names, as files. */
function files(page, ...names) {
  return Object.fromEntries(names.map((name) => [name, example(page, `${name.endsWith('.jot') ? '%' : '//'} ${name}`)]))
}

/** The rest of each of a page's command lines that starts with `start`. */
function commands(page, start) {
  const lines = blocksOf(page).flatMap(({ language, text }) => (language === 'sh' ? text.split('\n') : []))
  return lines
    .filter((line) => line.startsWith(start))
    .map((line) => line.slice(start.length).replace(/#.*/, '').trim())
}

/** What some pages tell a user to install from the registry. */
function packages(...pages) {
  const words = pages.flatMap((page) => commands(page, 'npm install')).flatMap((line) => line.split(' '))
  return [...new Set(words.filter((word) => !word.startsWith('-') && !word.endsWith('.tgz')))]
}

module.exports = { commands, example, files, packages }
