// The browser gets what islands read, and no more.
const { LIVE_LAYOUT, buildSite, compileSite } = require('../../test/islands/built-site')

test('drafts that a page filters out stay out of the output', async () => {
  const site = await buildSite({
    'src/_notes.json': `[{ "title": "Sowing", "draft": false }, { "title": "UNPUBLISHED-PLAN", "draft": true }, { "title": "Pruning", "draft": false }]`,
    'src/_layout.jot': `>> component Layout:
  >> script: { let open = signal(false) }
  >> document:
    > button [on_press={() => (open = !open())} aria-expanded=&open]: Menu <
    > main: !> slot <
  << document
<< component`,
    'src/index.jot': `>> import [from="./_layout.jot"]: Layout
>> import [from="./_notes.json"]: notes
>> script: {
  const shown = notes.filter((note) => !note.draft)
  shown.sort((a, b) => a.title.localeCompare(b.title))
}
>> document:
  > Layout:
    > list:
      ~ for (&shown as $note)
        - $note.title
      ~<
    <
  <
<< document`,
  })
  expect(site.filesWith('UNPUBLISHED-PLAN')).toEqual([])
  const { page, see } = await site.open('/')
  await see.text('li', 'Pruning', 'Sowing')
  await page.click('button')
  await see.that(() => document.querySelector('button').ariaExpanded === 'true')
  expect(page.errors).toEqual([])
})

test('props that only the build reads stay out of the output', async () => {
  const site = await buildSite({
    'src/[slug].jot': `>> script: {
  export const pages = [{ params: { slug: 'ann' }, props: { member: { name: 'Ann', address: 'PRIVATE-STREET 4' } } }]
  const { member } = props
  let likes = signal(0)
}
>> meta [title=&member.name]
>> document:
  > heading: &member.name <
  > button [on_press={() => likes++}]: &likes <
<< document`,
  })
  expect(site.filesWith('PRIVATE-STREET')).toEqual([])
  const { page, see } = await site.open('/ann.html')
  await page.click('button')
  await see.text('button', '1')
  expect(page.errors).toEqual([])
})

test('the data behind the pages export stays out of every script', async () => {
  const site = await buildSite({
    'src/_members.json': `[{ "slug": "ann", "name": "Ann" }, { "slug": "bo", "name": "Bo", "note": "PRIVATE-NOTE" }]`,
    'src/[slug].jot': `>> import [from="./_members.json"]: members
>> script: {
  members.reverse()
  export const pages = members.map(({ slug, name }) => ({ params: { slug }, props: { name } }))
  let likes = signal(0)
}
>> document:
  > heading: &props.name <
  > button [on_press={() => likes++}]: &likes <
<< document`,
  })
  expect(site.filesWith('PRIVATE-NOTE')).toEqual([])
  const { page, see } = await site.open('/bo.html')
  await page.click('button')
  await see.text('button', '1')
  expect(page.errors).toEqual([])
})

test('a page that reads files in the build may have a button in its layout', async () => {
  const site = await buildSite({
    'src/_hours.txt': `Monday to Friday`,
    'src/_layout.jot': LIVE_LAYOUT,
    'src/index.jot': `>> import [from="./_layout.jot"]: Layout
>> script: {
  import { readFileSync } from 'node:fs'
  const lines: string[] = []
  for (const line of readFileSync('src/_hours.txt', 'utf8').split('\\n')) if (line) lines.push(line)
}
>> document:
  > Layout: > text [id=h]: {lines.join()} < <
<< document`,
  })
  const { page, see } = await site.open('/')
  await see.text('#h', 'Monday to Friday')
  await page.click('button')
  await see.text('button', '1')
  expect(page.errors).toEqual([])
})

test('a value from the environment that only the build reads neither ships nor breaks the page', async () => {
  const site = await buildSite({
    'src/index.jot': `>> script: {
  const settings = { hasShop: false }
  if (process.env.SHOP_TOKEN) settings.hasShop = true
  let taps = signal(0)
}
>> document:
  > text [id=s]: {settings.hasShop ? 'Open' : 'Closed'} <
  > button [on_press={() => taps++}]: &taps <
<< document`,
  })
  expect(site.filesWith('token-from-the-environment')).toEqual([])
  const { page, see } = await site.open('/')
  await see.text('#s', 'Open')
  await page.click('button')
  await see.text('button', '1')
  expect(page.errors).toEqual([])
})

test("a handler that needs the build's environment is refused at its line", async () => {
  const { status, stderr } = await compileSite({
    'src/index.jot': `>> script: {
  let shown = signal('')
  reveal () { shown = process.env.SHOP_TOKEN }
}
>> document:
  > button [on_press=@reveal]: &shown <
<< document`,
  })
  expect(stderr).toMatch(/index\.jot:3/)
  expect(status).toBe(1)
})

test('a list with a button in each row ships what the button reads, and not the rest of the row', async () => {
  const site = await buildSite({
    'src/_plants.json': `[{ "id": 1, "story": "LONG-STORY-ONE", "cost": "INTERNAL-COST" }, { "id": 2, "story": "LONG-STORY-TWO", "cost": "INTERNAL-COST" }]`,
    'src/index.jot': `>> import [from="./_plants.json"]: plants
>> script: { let picked = signal(0) }
>> document:
  ~ for (&plants as $plant)
    > article:
      > text: $plant.story <
      > button [id=\`b\${$plant.id}\` on_press={() => (picked = $plant.id)}]: Pick <
    <
  ~<
  > text [id=n]: &picked <
<< document`,
  })
  expect(site.filesWith('INTERNAL-COST')).toEqual([])
  expect(site.filesWith('LONG-STORY', '.js')).toEqual([])
  const { page, see } = await site.open('/')
  await page.click('#b2')
  await see.text('#n', '2')
  expect(page.errors).toEqual([])
})

test("a word in a package's description does not decide what ships", async () => {
  const site = await buildSite({
    'node_modules/tariffs/package.json': `{ "name": "tariffs", "version": "1.0.0", "type": "module", "main": "index.js", "description": "Consolidated tariffs" }`,
    'node_modules/tariffs/index.js': `export const tariff = (zone) => ({ a: 'TARIFF-A', b: 'TARIFF-B' })[zone]`,
    'src/index.jot': `>> import [from="tariffs"]: { tariff }
>> script: { let taps = signal(0) }
>> document:
  > text: {tariff('a')} <
  > button [on_press={() => taps++}]: &taps <
<< document`,
  })
  expect(site.filesWith('TARIFF-B')).toEqual([])
})

test('a search of a filtered list ships no draft', async () => {
  const site = await buildSite({
    'src/_notes.json': `[{ "title": "Sowing", "draft": false }, { "title": "UNPUBLISHED-PLAN", "draft": true }, { "title": "Pruning", "draft": false }]`,
    'src/index.jot': `>> import [from="./_notes.json"]: notes
>> script: {
  const shown = notes.filter((note) => !note.draft)
  let query = signal('')
}
>> document:
  > button [on_press={() => (query = 'P')}]: Search <
  ~ for (shown.filter((note) => note.title.startsWith(query())) as $note)
    > text: $note.title <
  ~<
<< document`,
  })
  expect(site.filesWith('UNPUBLISHED-PLAN')).toEqual([])
  const { page, see } = await site.open('/')
  await see.text('p', 'Sowing', 'Pruning')
  await page.click('button')
  await see.text('p', 'Pruning')
  expect(page.errors).toEqual([])
})

test('state that starts from a filtered list ships no draft', async () => {
  const site = await buildSite({
    'src/_notes.ts': `const notes = [{ title: 'Sowing' }, { title: 'UNPUBLISHED-PLAN', draft: true }, { title: 'Pruning' }]
export const published = notes.filter((note) => !note.draft)`,
    'src/index.jot': `>> import [from="./_notes.ts"]: { published }
>> script: { let left = [...published] }
>> document:
  > button [on_press={() => left.shift()}]: Done <
  ~ for (&left as $note)
    > text: $note.title <
  ~<
<< document`,
  })
  expect(site.filesWith('UNPUBLISHED-PLAN')).toEqual([])
  const { page, see } = await site.open('/')
  await page.click('button')
  await see.text('p', 'Pruning')
  expect(page.errors).toEqual([])
})

test('an island gets the nested field that it reads, and not the fields beside it', async () => {
  const site = await buildSite({
    'src/_member.json': `{ "contact": { "town": "Leeds", "street": "PRIVATE-STREET" }, "note": "PRIVATE-NOTE" }`,
    'src/_card.jot': `>> component Card:
  >> script: { let shown = signal('') }
  >> document:
    > button [on_press={() => (shown = props.member.contact.town)}]: &shown <
  << document
<< component`,
    'src/index.jot': `>> import [from="./_card.jot"]: Card
>> import [from="./_member.json"]: member
>> document:
  !> Card [member=&member]
<< document`,
  })
  expect(site.filesWith('PRIVATE-')).toEqual([])
  const { page, see } = await site.open('/')
  await page.click('button')
  await see.text('button', 'Leeds')
  expect(page.errors).toEqual([])
})

test('a handler gets a value that the build worked out from a file, and not the file', async () => {
  const site = await buildSite({
    'src/_members.txt': `PRIVATE-ANN
PRIVATE-BO`,
    'src/index.jot': `>> script: {
  import { readFileSync } from 'node:fs'
  const members = readFileSync('src/_members.txt', 'utf8').trim().split('\\n').length
  let shown = signal(0)
}
>> document:
  > button [on_press={() => (shown = members)}]: &shown <
<< document`,
  })
  expect(site.filesWith('PRIVATE-')).toEqual([])
  const { page, see } = await site.open('/')
  await page.click('button')
  await see.text('button', '2')
  expect(page.errors).toEqual([])
})

test('a handler that reads a file is refused at its line', async () => {
  const { status, stderr } = await compileSite({
    'src/index.jot': `>> import [from="node:fs"]: { readFileSync }
>> script: {
  let shown = signal('')
  reveal () { shown = readFileSync('src/index.jot', 'utf8') }
}
>> document:
  > button [on_press=@reveal]: &shown <
<< document`,
  })
  expect(stderr).toMatch(/index\.jot:4/)
  expect(status).toBe(1)
})
