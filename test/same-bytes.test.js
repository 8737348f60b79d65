const fs = require('node:fs')
const path = require('node:path')
const fc = require('fast-check')
const { anyDocument } = require('./support/documents')
const { listFiles, readFile, tempFolder, writeFiles } = require('./support/folders')
const { runJotl } = require('./support/processes')

// Names whose order or case differs between languages.
const NAMES = ['Index', 'ıi', 'äpfel', 'zebra', 'aa/Å', 'aa/ch']
const SITE = {
  ...Object.fromEntries(
    fc.sample(anyDocument, { seed: 5, numRuns: NAMES.length }).map((text, i) => [`${NAMES[i]}.jot`, text]),
  ),
  '_card.jot': `>> component Card:
    >> script: { let n = signal(0) }
    >> style: { button { animation: Fade 1s } @keyframes Fade { to { opacity: 0 } } }
    >> document:\n> button [on_press={() => n++} pad=sm ^(40rem)=lg]: &n <\n<<\n<<`,
  'live.jot': `>> import [from="./_card.jot"]: Card\n>> import [from="./theme.css"]
    >> script: { let day = resource(async () => new Date(0)) }
    >> document:\n!> Card\n> text: {&day?.toISOString()} <\n<<`,
  'theme.css': 'p { color: teal }',
}

/** What a site and a lone page build to, as `{ file: content }`. */
async function build(folder, files, env) {
  const cwd = path.join(tempFolder(), folder)
  writeFiles(path.join(cwd, 'site'), Object.fromEntries(files))
  const site = await runJotl(['compile', 'site', '-o', 'out'], { cwd, env })
  const page = await runJotl(['compile', path.join(cwd, 'site/live.jot')], { env })
  expect([site.status, page.status]).toEqual([0, 0])
  fs.writeFileSync(path.join(cwd, 'out/alone.html'), page.stdout)
  return Object.fromEntries(listFiles(path.join(cwd, 'out')).map((name) => [name, readFile(cwd, 'out', name)]))
}

test('the same sources in another folder, locale and time zone build to the same bytes', async () => {
  const files = Object.entries(SITE)
  const first = await build('a', files, { LC_ALL: 'C', TZ: 'UTC' })
  expect(Object.keys(first).filter((name) => name.endsWith('.js'))).not.toEqual([])
  expect(
    await build('my sites/日本/deeper', files.toReversed(), { LC_ALL: 'tr_TR.UTF-8', TZ: 'Pacific/Chatham' }),
  ).toEqual(first)
})
