const fs = require('node:fs')
const path = require('node:path')
const { violationsOn } = require('../../test/support/axe')
const { openPage } = require('../../test/support/browser')
const { checksOn } = require('../../test/support/checks')
const { listFiles, readFile, tempFolder } = require('../../test/support/folders')
const { runJotl } = require('../../test/support/processes')
const { serve } = require('../../test/support/server')

test('the starter builds as its next steps say, with no warning, and passes axe-core in both themes', async () => {
  const parent = tempFolder()
  const { status, stdout } = await runJotl(['init', 'my site'], { cwd: parent, env: { npm_command: undefined } })
  expect([status, stdout]).toEqual([0, expect.stringMatching(/cd ['"]my site['"]\n.*jotl serve.*\n.*jotl compile/)])
  const cwd = path.join(parent, 'my site')
  expect(readFile(cwd, '.gitignore')).toContain('build/')
  expect(await runJotl(['compile'], { cwd })).toMatchObject({ status: 0, stderr: '' })

  const origin = await serve(path.join(cwd, 'build'))
  const page = await openPage(undefined, { viewport: { width: 320, height: 600 } })
  for (const name of ['about.html', 'posts/hello.html', '']) {
    await page.goto(`${origin}/${name}`)
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme })
      expect(await violationsOn(page)).toEqual([])
    }
  }
  await page.click('button')
  await checksOn(page).text('button', 'Clicks: 1')
})

test('it overwrites nothing, and says what it kept', async () => {
  const cwd = tempFolder({ 'src/index.jot': 'Mine', '.gitignore': 'mine' })
  const { stdout } = await runJotl(['init', '.'], { cwd, env: { npm_command: 'exec' } })
  expect(stdout).toContain('npx jotl serve ')
  expect([readFile(cwd, 'src/index.jot'), readFile(cwd, '.gitignore')]).toEqual(['Mine', 'mine'])
  expect(stdout.match(/Kept +[^\s,]+/g)).toEqual(['Kept    .gitignore', `Kept    ${path.join('src', 'index.jot')}`])
  expect(fs.existsSync(path.join(cwd, 'src/about.jot'))).toBe(true)
  expect((await runJotl(['init'], { cwd })).stdout).toContain('Nothing was written')
})

test('--app writes the files of the app template, and the copy of JOTL that it installs', async () => {
  const cwd = tempFolder()
  const { stdout } = await runJotl(['init', '--app'], { cwd })
  const template = listFiles(path.join(__dirname, '../templates/app'))
  expect(listFiles(cwd)).toEqual(
    [...template, 'jotl.tgz'].map((name) => name.replace('_gitignore', '.gitignore')).sort(),
  )
  expect(stdout).toMatch(/npm install\n +npm run dev/)
})

test('a file in place of the folder is a clear error', async () => {
  const { status, stderr } = await runJotl(['init', 'taken'], { cwd: tempFolder({ taken: '' }) })
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^jotl: Cannot write taken.*a file stands where.*\n$/)])
})
