// Where JOTL meets Solid, and a fixture cannot show it.
const path = require('node:path')
const babel = require('@babel/core')
const { openPage } = require('./support/browser')
const { tempFolder, writeFiles } = require('./support/folders')
const { nativeRequire } = require('./support/native')
const { fromRoot } = require('./support/paths')

const { renderPage } = nativeRequire(fromRoot())

test('a page hydrates past a noscript with a condition in it', async () => {
  const source = `
>> script: { let count = 0 }
>> document:
  > noscript:
    ~ if (&count >= 0)
      > text: This page needs scripts. <
    ~<
  <
  > button [on_press={() => count++}]: &count <
<<`
  const { html } = await renderPage(source)
  expect(html).toMatch(/<noscript[^>]*><p>This page needs scripts/)
  const page = await openPage()
  await page.setContent(html)
  await page.click('button')
  expect(await page.textContent('button')).toBe('1')
  const keys = (text) => /<button data-hk="(\w+)"/.exec(text)[1]
  const plain = await renderPage(source.replace(/~ if.*|~</g, ''))
  expect(keys(html)).toBe(keys(plain.html))
  expect(page.errors).toEqual([])
})

describe("the project's version of Solid", () => {
  const manifest = (version) => ({ 'node_modules/solid-js/package.json': JSON.stringify({ version }) })
  const compileIn = (folder) =>
    babel.transformSync('> text: Hi <', {
      filename: path.join(folder, 'src/page.jot'),
      configFile: false,
      plugins: [require('babel-plugin-jotl')],
    })

  test.each(['2.0.5', '2.0.0-beta.1'])('%s is refused with the command that mends it', (version) => {
    const folder = tempFolder(manifest(version))
    expect(() => compileIn(folder)).toThrow(`this project has Solid ${version}. Run \`npm install solid-js@1.9\`.`)
    writeFiles(folder, manifest('1.9.15'))
    expect(compileIn(folder).code).toContain('<p>Hi</p>')
  })

  test.each(['1.8.22', '1.9.0', '1.9.14'])(
    '%s is refused, since it lets a value in an attribute inject markup',
    (version) => {
      expect(() => compileIn(tempFolder(manifest(version)))).toThrow(
        `JOTL needs Solid 1.9.15 or a later 1.9, but this project has Solid ${version}, in which`,
      )
    },
  )

  test('may be missing', () => {
    expect(compileIn(tempFolder()).code).toContain('<p>Hi</p>')
  })
})
