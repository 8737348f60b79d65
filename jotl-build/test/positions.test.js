// A diagnostic of the build points at its cause, though a comment or prose holds the same text earlier in the file.
const { buildSite } = require('./support/built-site')

/** Each case has a code and its files. `§` marks where the diagnostic belongs. */
const ERRORS = {
  'an import directive': [
    'import-not-found',
    { 'a.jot': '% "./gone.js"\n>> import [from=§"./gone.js"]: a\n>> document: &a\n<< document' },
  ],
  'a dynamic import in a module': [
    'package-not-found',
    {
      'a.jot': '>> import [from="./b.ts"]: b\n>> document: &b\n<< document',
      'b.ts': `// "gone"\nconst name: string = "gone"\nexport default [name, import(§'gone')]`,
    },
  ],
  'an import in CSS': [
    'import-not-found',
    {
      'a.jot': '>> import [from="./b.css"]\n>> document: A\n<< document',
      'b.css': '/* "./gone.css" */\n@import "§./gone.css";',
    },
  ],
  'a name that a .jot file imports': [
    'import-failed',
    {
      'a.jot': '% lost\n>> script: {\n  import { §lost } from "./b.js"\n}\n>> document: &lost\n<< document',
      'b.js': 'export {}',
    },
  ],
  'a name in an import directive': [
    'import-failed',
    { 'a.jot': '% é Lost\n>> import [from="./b.js"]: §Lost\n>> document: !> Lost\n<< document', 'b.js': 'export {}' },
  ],
  'a name that a .tsx file imports': [
    'import-failed',
    {
      'a.jot': '>> import [from="./b.tsx"]: B\n>> document: !> B\n<< document',
      'b.tsx': '// lost\ntype T = 1\n\n\nimport { §lost } from "./c.js"\nexport default () => <p>{lost}</p>',
      'c.js': 'export {}',
    },
  ],
  'a name in a module that reads import.meta': [
    'import-failed',
    {
      'a.jot': '>> import [from="./b.ts"]: b\n>> document: &b\n<< document',
      'b.ts': '// lost\n\n\nimport { §lost } from "./c.js"\nexport default lost + import.meta.url',
      'c.js': 'export {}',
    },
  ],
  'the pages export': [
    'invalid-pages',
    {
      '[a].jot':
        '% pages\n>> script: {\n  const subpages = 1\n  export const §pages = subpages\n}\n>> document: A\n<< document',
    },
  ],
  'the params with the value': [
    'invalid-param',
    {
      '[a].jot': `% params\n>> script: { export const pages = [\n{ params: { a: 'b' } },\n{ §params: { a: '..' } }] }\n>> document: A\n<< document`,
    },
  ],
  'a resource': [
    'never-settled',
    {
      'a.jot':
        '% resource(\n>> script: { const a = §resource(() => new Promise(() => {})) }\n>> document: &a\n<< document',
    },
  ],
}

const WARNINGS = {
  'an import cycle': [
    'import-cycle',
    {
      'a.jot': '>> import [from="./b.js"]: b\n>> document: {b()}\n<< document',
      'b.js': '// "./c.js"\nimport c from §"./c.js"\nexport default () => c.length',
      'c.js': 'import b from "./b.js"\nexport default () => b',
    },
  ],
  'a link after prose and another attribute': [
    'broken-link',
    { 'a.jot': `% url="/gone"\n> text [title="/gone"]: See "/gone" {"/gone"} <\n#'A'[url="§/gone"]` },
  ],
  "a layout's link that the page only mentions": [
    'broken-link',
    {
      'a.jot': '>> import [from="./_b.jot"]: B\n>> script: { const a = "/gone" }\n>> document: > B: "/gone" &a < <<',
      '_b.jot': `>> component B:\n>> document: #'A'[url=§/gone] !> slot\n<< document\n<< component`,
    },
  ],
  'a CSS url': [
    'missing-asset',
    {
      'a.jot':
        '>> style: {\n/* url(a.png) */\np { content: "a.png"; background: url(§a.png) } }\n>> document: > text: A < <<',
    },
  ],
  'a srcset': ['missing-asset', { 'a.jot': '% "a.png"\n!> image [alt="a.png" srcset="§a.png 2x"]' }],
  meta: ['missing-asset', { 'a.jot': '>> meta [title="a.png" og_image="§a.png"]\n>> document: A\n<< document' }],
  'the template that fits': [
    'broken-link',
    {
      'a.jot':
        ">> script: { const a = String(1) }\n>> document:\n#'A'[url=`#${a}`]\n#'B'[url=§`/gone/${a}.jot`]\n<< document",
    },
  ],
  'the only computed link': [
    'broken-link',
    {
      'a.jot': `>> script: { const a = ['', 'gone'].join('/') }\n>> document:\n#'A'[url="a.jot"]\n#'B'[url=&§a]\n<< document`,
    },
  ],
  'one of several computed links': [
    'broken-link',
    {
      'a.jot': `§>> script: { const [a, b] = ['#', 'GONE'.toLowerCase()] }\n>> document: #'A'[url=&a] #'B'[url=&b]\n<< document`,
    },
  ],
  'an address in data': [
    'broken-link',
    {
      'a.jot': `>> import [from="./_b.json"]: b\n>> document: #'A'[url=&b.url] "/gone"\n<< document`,
      '_b.json': '{\n  "url": "§/gone"\n}',
    },
  ],
}

describe.each([
  ['an error', ERRORS],
  ['a warning', WARNINGS],
])('%s', (_, cases) => {
  const folderOf = (title) => `case${Object.keys(cases).indexOf(title)}`
  let site
  beforeAll(async () => {
    const sources = Object.entries(cases).flatMap(([title, [, files]]) =>
      Object.entries(files).map(([name, text]) => [`${folderOf(title)}/${name}`, text.replace('§', '')]),
    )
    site = await buildSite(Object.fromEntries(sources))
  })

  test.each(Object.keys(cases))('about %s', (title) => {
    const [code, files] = cases[title]
    const [name, text] = Object.entries(files).find(([, each]) => each.includes('§'))
    const lines = text.slice(0, text.indexOf('§') + 1).split('\n')
    const folder = `src/${folderOf(title)}/`
    const headings = [...site.stderr.matchAll(/^(\S+:\d+:\d+) \w+ ([\w-]+)/gm)].map(([, at, found]) => `${at} ${found}`)
    expect(headings.filter((heading) => heading.startsWith(folder))).toEqual([
      `${folder}${name}:${lines.length}:${lines.at(-1).length} ${code}`,
    ])
  })
})
