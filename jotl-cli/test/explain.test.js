const { tempFolder } = require('../../test/support/folders')
const { runJotl } = require('../../test/support/processes')

const cwd = tempFolder({
  'src/_plants.json': JSON.stringify([{ id: 7, story: 'Long' }]),
  'src/_layout.jot': [
    '>> component Layout:',
    '  >> script: { let open = signal(false) }',
    '  >> document:',
    '    > button [on_press={() => (open = !open())}]: Menu <',
    '    > text: {open() ? "Open" : "Shut"} <',
    '    !> slot',
    '  << document',
    '<< component',
  ].join('\n'),
  'src/about.jot': '>> import [from="./_layout.jot"]: Layout\n>> document: > Layout: > text: About < < <<',
  'src/plain.jot': '> text: Hello <',
  'src/shop.jot': [
    '>> import [from="./_plants.json"]: plants',
    '>> document:',
    '  ~ for (&plants as $plant)',
    '    > button [on_press={() => alert(`${$plant.id}`)}]: $plant.story <',
    '  ~<',
    '<< document',
  ].join('\n'),
  'src/wide.jot': '>> document:\n  > text: {window.innerWidth} <\n<< document',
})

const sectionOf = (text, name) => text.split(/^(?=\S)/m).find((part) => part.startsWith(`${name}:`))

test('a site lists each island, statement and value with its line, its reason and its bytes', async () => {
  const { status, stdout } = await runJotl(['compile', 'src', '-o', 'out', '--explain'], { cwd })
  expect(status).toBe(0)
  expect(sectionOf(stdout, 'plain.html')).toContain('no script')
  const about = sectionOf(stdout, 'about.html')
  expect(about).toMatch(/^about\.html: [\d.]+ kB of script with Solid \([\d.]+ kB gzipped\)\n/)
  expect(about).toMatch(/code +src.?_layout\.jot:2:\d+ +an island uses `\w+` \(\d+ B\)/)
  expect(about).toMatch(/island src.?_layout\.jot:4:15 +it has a handler.*\(\d+ B\)\n +on_press=/)
  expect(about).toMatch(/island src.?_layout\.jot:5:\d+ +it reads state that changes \(\d+ B\)/)
  expect(sectionOf(stdout, 'shop.html')).toMatch(
    /value +src.?shop\.jot:4:37 +an island reads it \(\d+ B\)\n +`\${\$plant\.id/,
  )
  expect(sectionOf(stdout, 'wide.html')).toMatch(
    /page +src.?wide\.jot:2:\d+ +all of its code is sent, because it needs the browser/,
  )
})

test('one page that is printed has its explanation on the standard error', async () => {
  const { stdout, stderr } = await runJotl(['compile', 'src/about.jot', '--explain'], { cwd })
  expect([stdout.startsWith('<!DOCTYPE html>'), stdout.includes('reads state')]).toEqual([true, false])
  expect(stderr).toContain('it reads state that changes')
})
