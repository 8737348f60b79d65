const { openPage } = require('./support/browser')
const { checksOn, eventually } = require('./support/checks')
const { bodyOf, hasScript } = require('./support/dom')
const { tempFolder } = require('./support/folders')
const { runNode } = require('./support/processes')
const { serve } = require('./support/server')

test('DOM comparison ignores comments, hydration keys and the order of attributes and classes', () => {
  expect(bodyOf('<p data-hk="0" id="a" class="x y">a<!--$-->b</p>')).toBe(bodyOf('<p class="y x" id="a">ab</p>'))
})

test.each(['<p>a b</p>', '<p>ab </p>', '<p id="a">ab</p>', '<p>a</p>b', '<div>ab</div>'])(
  'DOM comparison tells %s from <p>ab</p>',
  (html) => expect(bodyOf(html)).not.toBe(bodyOf('<p>ab</p>')),
)

test('only a script element counts as a script', () => {
  expect([hasScript('<p title="<script>">'), hasScript('<p><script></script>')]).toEqual([false, true])
})

test('a check that never holds fails', async () => {
  await expect(eventually(() => expect(1).toBe(2), 50)).rejects.toThrow('Expected')
})

test('a process reports its status and output', async () => {
  const result = await runNode(['-e', 'process.stdin.pipe(process.stdout); process.exitCode = 3'], { input: 'echo' })
  expect(result).toEqual({ status: 3, stdout: 'echo', stderr: '' })
})

test('a served page opens in Chromium, and its errors are collected', async () => {
  const page = await openPage(await serve(tempFolder({ 'index.html': '<p>Hi</p><script>throw Error("oh")</script>' })))
  await checksOn(page).text('p', 'Hi')
  expect(page.errors).toEqual(['oh'])
})
