// Sources that are nearly right, and what must hold of the compiler whatever it is given.
const assert = require('node:assert/strict')
const fs = require('node:fs')
const path = require('node:path')
const fc = require('fast-check')
const { anyDocument } = require('./documents')
const { nativeRequire } = require('./native')
const { fromRoot } = require('./paths')

const babel = nativeRequire('@babel/core')
const { compile, parse } = nativeRequire('jotl')

const samples = fs
  .readdirSync(fromRoot('fixtures'), { recursive: true })
  .filter((name) => name.endsWith('.jot'))
  .sort()
  .map((name) => fs.readFileSync(path.join(fromRoot('fixtures'), name), 'utf8'))
  .filter((source) => source.length < 3000)

const PIECES = [
  ...'<>[]{}()"\'`*_#&$@%~^=:.,?!-/\\| \t\n\u00a0\u201c\ufeff\ufffc\u2028\ud83d𠮷',
  ...[' <\n', '<<', '>> ', '</', '/> em: ', '\n!> ', '\n- ', '\n~<\n', '\n~ else\n', '\n~ if (&a)\n', '\n~ elif ('],
  ...[
    '\n~ for (&a as $a)\n',
    ' as $a',
    ' as { $a }',
    '%{',
    '%}',
    '\n```\n',
    '**',
    "#'",
    '${',
    '...&a',
    '^(1px)=',
    '=>',
  ],
  ...['\n>> script: {', '\n>> component A:', '\n>> document:', '\n>> style: {', '\n>> props: {', '\n>> meta [', 'as '],
  ...['bind=', 'ref=', 'key=', 'slot=', 'on_press=', 'class:', 'style=', 'use:', 'type=select ', 'options=', 'level='],
  ...['signal(', 'store(', 'memo(', 'resource(', 'effect(', 'props', 'await ', 'export ', 'default ', 'let ', '++'],
  ...['constructor', '__proto__', 'this', 'null', 'class', 'slot', 'field', 'table', 'row', 'svg', 'pre', 'script'],
]

const share = fc.noBias(fc.nat(9999)).map((number) => number / 10_000)
const sample = fc.noBias(fc.constantFrom(...samples))
const piece = fc.noBias(fc.constantFrom(...PIECES))
const borrowed = (pattern) => fc.tuple(sample, share).map(([text, at]) => oneOf(text.match(pattern) ?? [''], at))
const oneOf = (items, at) => items[Math.floor(at * items.length)]

const WORD = /[\w-]+/g
const LINE = /.*\n/g
const VALUE = /(?<==)(?:"[^"]*"|\{[^{}]*\}|[^\s\]]+)/g

/** Puts `text` in place of one match of a pattern. */
const replacing = (pattern, text) =>
  fc.tuple(share, text).map(([at, replacement]) => (source) => {
    const match = oneOf([...source.matchAll(pattern)], at)
    return match ? source.slice(0, match.index) + replacement + source.slice(match.index + match[0].length) : source
  })

const edit = fc.oneof(
  replacing(/(?:)/g, piece),
  replacing(/\b/g, piece),
  replacing(/[^\w\s]/g, fc.oneof(fc.constant(''), piece)),
  replacing(WORD, fc.oneof(borrowed(WORD), piece)),
  replacing(VALUE, borrowed(VALUE)),
  replacing(
    /(?<=\[)/g,
    borrowed(/[\w:]+=(?:"[^"]*"|[^\s\]]+)/g).map((attribute) => `${attribute} `),
  ),
  replacing(LINE, fc.oneof(fc.constant(''), borrowed(LINE))),
  replacing(/^/gm, borrowed(LINE)),
  share.map((at) => (source) => source.slice(0, Math.ceil(at * source.length))),
)

/** A fixture or a generated document after a few edits, or else a heap of sigils. */
const mutatedSource = fc.oneof(
  {
    weight: 9,
    arbitrary: fc
      .tuple(fc.oneof({ weight: 5, arbitrary: sample }, anyDocument), fc.array(edit, { minLength: 1, maxLength: 3 }))
      .map(([source, edits]) => edits.reduce((text, apply) => apply(text), source)),
  },
  fc.array(piece, { maxLength: 20 }).map((pieces) => pieces.join('')),
)

function checkPosition({ line, column, index }, source) {
  assert(index >= 0 && index <= source.length, 'an offset lies outside the file')
  const before = source
    .slice(0, index)
    .replace(/^\ufeff/, '')
    .split(/\r\n?|\n/)
  assert(line === before.length && column === before.at(-1).length, 'a line or column does not match its offset')
}

/** What `run` gives, or the diagnostics that it throws. Anything else is thrown on. */
function attempt(run) {
  try {
    const result = run()
    return { result, diagnostics: result.warnings ?? [] }
  } catch (error) {
    if (!error.diagnostics?.some(({ severity }) => severity === 'error')) throw error
    return { diagnostics: error.diagnostics }
  }
}

const placesOf = ({ diagnostics }) => diagnostics.map(({ code, loc }) => `${code} ${loc.start.line}`).join()

/** Throws unless the source gives sound code or sound diagnostics. With `generate`, Solid's preset must take the code. */
function checkSource(source, generate) {
  babel.types.traverseFast(attempt(() => parse(source)).result, ({ type, start, end }) => {
    if (start != null) assert(start >= 0 && start <= end && end <= source.length, `a ${type} lies outside the file`)
  })
  const outcome = attempt(() => compile(source))
  for (const { code, message, loc, fix } of outcome.diagnostics) {
    assert(
      source.includes('undefined') || !/`undefined`|\[object /.test(message),
      `${code} lacks a part of its message`,
    )
    for (const position of [loc.start, loc.end]) checkPosition(position, source)
    if (fix)
      assert(fix.start >= 0 && fix.start <= fix.end && fix.end <= source.length, `the fix of ${code} is misplaced`)
  }
  if (!source.includes('\r')) {
    const withCrLf = attempt(() => compile(source.replaceAll('\n', '\r\n')))
    assert(placesOf(withCrLf) === placesOf(outcome), 'CRLF line ends give other diagnostics')
  }
  // Babel's parser stops at a JSX name with a letter beyond U+FFFF, though the grammar allows one.
  if (!outcome.result || /<[^\s<>]*𠮷/.test(outcome.result.code)) return
  const presets = generate
    ? [[nativeRequire('babel-preset-solid'), { generate, hydratable: true, validate: false }]]
    : []
  babel.transformSync(outcome.result.code, {
    configFile: false,
    code: false,
    parserOpts: { plugins: ['jsx'] },
    presets,
  })
}

module.exports = { samples, checkSource, mutatedSource }
