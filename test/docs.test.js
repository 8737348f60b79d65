const fs = require('node:fs')
const path = require('node:path')
const { listFiles, readFile } = require('./support/folders')
const { nativeRequire } = require('./support/native')
const { fromRoot } = require('./support/paths')

const pagesIn = (folder) => listFiles(fromRoot(folder)).map((name) => `${folder}/${name}`)
const pages = ['README.md', ...pagesIn('docs'), ...pagesIn('spec')].filter((name) => name.endsWith('.md'))

const FENCE = /^( *)(`{3,})(\w*).*\n([^]*?)^\1\2$/gm

function examplesOf(page) {
  const text = readFile(fromRoot(page))
  return [...text.matchAll(FENCE)]
    .filter(([, , , language]) => language === 'jot')
    .map((match) => ({ place: `${page}:${text.slice(0, match.index).split('\n').length}`, source: match[4] }))
}

test.each(pages.flatMap(examplesOf))('the example at $place compiles without warnings', ({ source }) => {
  const options = { id: 'example.jot', breakpoints: { sm: '640px', md: '768px', lg: '1024px' } }
  expect(nativeRequire('jotl').compile(source, options).warnings).toEqual([])
})

test.each(pages)('the links of %s lead to files', (page) => {
  const prose = readFile(fromRoot(page))
    .replace(FENCE, '')
    .replace(/`[^`\n]*`/g, '')
  const targets = [...prose.matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map(([, target]) => target)
  expect(targets.filter((target) => !fs.existsSync(fromRoot(path.dirname(page), target)))).toEqual([])
})
