const path = require('node:path')
const { readFile, tempProject } = require('../../test/support/folders')
const { fromRoot } = require('../../test/support/paths')
const { runNode } = require('../../test/support/processes')

/** The code block of docs/testing.md that starts with this file's name in a comment. */
function documented(name) {
  const blocks = readFile(fromRoot('docs/testing.md')).split(/^```\w*\n/m)
  return { [name]: blocks.find((block) => new RegExp(`^(//|%) ${name}\n`).test(block)) }
}

const COMPONENTS = {
  ...documented('Counter.jot'),
  ...documented('Counter.test.jsx'),
  'Menu.jot': `>> script: {
      import { useLocation } from '@solidjs/router'
      import { lazy } from 'solid-js'
      import { repeat } from '@solid-primitives/range'
      const Label = lazy(() => import('./Label'))
    }
    >> component Menu:
      >> script: { const place = useLocation() }
      >> document: !> Label [text={place.pathname + ' ' + typeof repeat}] << document
    << component`,
  'Label.tsx': 'export default (props: { text: string }) => <b>{props.text}</b>',
  'Menu.test.tsx': `import { render } from '@solidjs/testing-library'
    import { Route } from '@solidjs/router'
    import Menu from './Menu.jot'
    test('a route, a lazy .tsx component and a package that can only be imported', async () => {
      const { findByText } = render(() => <Route path="*" component={Menu} />, { location: '/shop' as string })
      expect(await findByText('/shop function', {}, { timeout: 30_000 })).toBeTruthy()
    }, 60_000)`,
}

const runJest = (cwd, ...args) =>
  runNode(
    [fromRoot('node_modules/jest/bin/jest.js'), '-i', `--cacheDirectory=${path.join(cwd, '../cache')}`, ...args],
    { cwd },
  )

test('Jest needs only the preset, and counts coverage on .jot lines', async () => {
  const project = tempProject({
    ...COMPONENTS,
    ...documented('jest.config.mjs'),
    'package.json': '{ "type": "module" }',
    'Unused.jot': '>> script: {\nlet n = 0\n}\n>> document: > button [on_press={() => n++}]: &n < << document',
  })
  const { status, stderr } = await runJest(project, '--coverage', '--coverageReporters=lcovonly')
  expect(stderr).toMatch(/Tests: +2 passed, 2 total/)
  expect(stderr).not.toMatch(/warning|failed/i)
  expect(status).toBe(0)

  const records = readFile(project, 'coverage/lcov.info').split('end_of_record')
  const recordOf = (name) => records.find((record) => record.includes(`SF:${name}`))
  const lineOf = (text) => COMPONENTS['Counter.jot'].split('\n').findIndex((line) => line.includes(text)) + 1
  expect(recordOf('Counter.jot')).toContain(`DA:${lineOf('count++')},1\n`)
  expect(recordOf('Counter.jot')).toContain(`DA:${lineOf('count = 0 }')},0\n`)
  expect(recordOf('Unused.jot')).toContain('DA:2,0\n')
})

test("Jest takes JOTL's options, and shows faults at their .jot lines", async () => {
  const project = tempProject({
    'package.json': JSON.stringify({
      jest: {
        preset: 'jotl/jest',
        testEnvironment: 'node',
        transform: { '\\.(jot|js)$': ['jotl/jest', { generate: 'ssr' }] },
      },
    }),
    'Page.jot':
      '>> script: {\n  if (props.fails) throw new Error("On purpose")\n}\n>> document: > text: Hi < << document',
    'Broken.jot': '\n\n> text: &nobody <',
    'page.test.js': `import { renderToString } from 'jotl/server'; import Page from './Page.jot'
      test('renders', async () => expect(await renderToString(Page)).toContain('<p>Hi</p>'))
      test('throws', () => Page({ fails: true }))
      test('does not compile', () => require('./Broken.jot'))`,
  })
  const { stderr } = await runJest(project)
  expect(stderr).toMatch(/Tests: +2 failed, 1 passed/)
  expect(stderr).toMatch(/On purpose[^]*Page\.jot:2:26/)
  expect(stderr).toContain('Broken.jot:3:9')
})

test.each(['alone', 'beside vite-plugin-solid'])('Vitest works through the Vite plugin %s', async (setup) => {
  const { 'vite.config.js': config } = documented('vite.config.js')
  const beside = `import solid from 'vite-plugin-solid'\n${config.replace('jotl()', "jotl(), solid({ extensions: ['.jot'] })")}`
  const project = tempProject({
    ...COMPONENTS,
    'package.json': '{ "type": "module" }',
    'vite.config.js': setup === 'alone' ? config : beside,
    ...(setup === 'alone' && documented('Counter.server.test.js')),
  })
  const vitest = fromRoot('node_modules/vitest/vitest.mjs')
  const { status, stdout, stderr } = await runNode([vitest, 'run', '--maxWorkers=1'], {
    cwd: project,
    env: { NO_COLOR: '1' },
  })
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(stdout).toMatch(setup === 'alone' ? /Tests +3 passed/ : /Tests +2 passed/)
})
