// A site sends each piece of code and content once, and only to the pages that need it.
const { LIVE_LAYOUT, buildSite } = require('../../test/islands/built-site')

test('pages whose only live part is their layout share one script', async () => {
  const site = await buildSite({
    'src/_layout.jot': LIVE_LAYOUT,
    'src/a.jot': `>> import [from="./_layout.jot"]: Layout
>> document: > Layout: > text: First < < <<`,
    'src/b.jot': `>> import [from="./_layout.jot"]: Layout
>> document: > Layout: > heading: Second < > text: More < < <<`,
    'src/c.jot': `>> import [from="./_layout.jot"]: Layout
>> script: { const rows = ['x', 'y'] }
>> document:
  > Layout:
    ~ for (&rows as $row)
      > text: $row <
    ~<
  <
<< document`,
    'src/d.jot': `>> import [from="./_layout.jot"]: Layout
>> meta [title=Fourth]
>> document: > Layout: > list: - Fourth < < <<`,
  })
  expect([1, 2]).toContain(site.scripts.length)
  const { page, see } = await site.open('/c.html')
  await page.click('button')
  await see.text('button', '1')
  await see.text('main p', 'x', 'y')
  expect(page.errors).toEqual([])
})

test("a file's global style beside its components is sent once", async () => {
  const site = await buildSite({
    'src/index.jot': `>> style: { .once-only { color: teal } }
>> component Page:
  >> script: { let taps = signal(0) }
  >> document:
    > button [class=once-only on_press={() => taps++}]: &taps <
  << document
<< component`,
  })
  expect(site.filesWith('teal', '.css')).not.toEqual([])
  expect(site.filesWith('teal', '.js')).toEqual([])
})

test('a live component that pages use with different props is sent once', async () => {
  const site = await buildSite({
    'src/_stepper.jot': `>> component Stepper:
  >> script: { let total = signal(0) }
  >> document:
    > button [on_press={() => (total += props.step)}]: {total() ? \`STEPPED-TO \${total()}\` : 'Start'} <
  << document
<< component`,
    'src/a.jot': `>> import [from="./_stepper.jot"]: Stepper
>> document:
  !> Stepper [step=2]
<< document`,
    'src/b.jot': `>> import [from="./_stepper.jot"]: Stepper
>> script: { let open = signal(false) }
>> document:
  !> Stepper [step=5]
  > text [on_press={() => (open = true)}]: {open() ? 'Open' : 'Shut'} <
<< document`,
  })
  expect(site.occurrencesOf('STEPPED-TO')).toBe(1)
  const { page, see } = await site.open('/b.html')
  await page.click('button')
  await see.text('button', 'STEPPED-TO 5')
  expect(page.errors).toEqual([])
})

test('pages from data share a script, and each has its own values', async () => {
  const site = await buildSite({
    'src/[slug].jot': `>> script: {
  export const pages = ['ash', 'elm', 'oak'].map((slug) => ({ params: { slug }, props: { name: \`TREE-\${slug}\` } }))
  let shown = signal('')
}
>> document:
  > button [on_press={() => (shown = props.name)}]: &shown <
<< document`,
  })
  expect([1, 2]).toContain(site.scripts.length)
  expect(site.filesWith('TREE-', '.js')).toEqual([])
  expect(site.files['elm.html']).not.toContain('TREE-oak')
  const { page, see } = await site.open('/elm.html')
  await page.click('button')
  await see.text('button', 'TREE-elm')
  expect(page.errors).toEqual([])
})

test('a page with no island has no script, though other pages of the site do', async () => {
  const site = await buildSite({
    'src/_layout.jot': LIVE_LAYOUT,
    'src/a.jot': `>> import [from="./_layout.jot"]: Layout
>> document: > Layout: > text: Live < < <<`,
    'src/b.jot': `>> script: {
  const sizes = [3, 1, 2]
  sizes.sort()
}
>> document: > text: {sizes.join('-')} < <<`,
  })
  expect(site.files['a.html']).toContain('<script')
  expect(site.files['b.html']).toContain('1-2-3')
  expect(site.files['b.html']).not.toContain('<script')
})

test('static content in the slot of a live layout is in the page once, and in no script', async () => {
  const site = await buildSite({
    'src/_layout.jot': LIVE_LAYOUT,
    'src/index.jot': `>> import [from="./_layout.jot"]: Layout
>> script: { const lines = ['LONG-STORY'] }
>> document: > Layout: > text: {lines.join()} < < <<`,
  })
  expect(site.occurrencesOf('LONG-STORY')).toBe(1)
  const { page, see } = await site.open('/')
  await page.click('button')
  await see.text('button', '1')
  await see.text('main p', 'LONG-STORY')
  expect(page.errors).toEqual([])
})

test('a large value that every page reads is one file, and has only the fields that are read', async () => {
  const rows = Array.from({ length: 400 }, (_, id) => ({ title: `Title ${id}`, note: 'UNREAD-NOTE' }))
  const page = (text) => `>> import [from="./_layout.jot"]: Layout\n>> document: > Layout [name=${text}]: ${text} < <<`
  const site = await buildSite({
    'src/_index.json': JSON.stringify(rows),
    'src/_layout.jot': `>> import [from="./_index.json"]: index
>> component Layout:
  >> script: {
    let query = ''
    const found = memo(() => index.find((row) => row.title.endsWith(query)))
  }
  >> document:
    !> input [bind=&query]
    > text: {found()?.title + props.name} <
  << document
<< component`,
    'src/a.jot': page('A'),
    'src/b.jot': page('B'),
  })
  expect([site.occurrencesOf('Title 399'), site.filesWith('UNREAD-NOTE')]).toEqual([1, []])
  const { page: tab, see } = await site.open('/b.html')
  await tab.fill('input', '399')
  await see.text('p', 'Title 399B')
  expect(tab.errors).toEqual([])
})
