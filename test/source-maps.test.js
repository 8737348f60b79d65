const { TraceMap, originalPositionFor } = require('@jridgewell/trace-mapping')
const { nativeRequire } = require('./support/native')
const { fromRoot } = require('./support/paths')

const SOURCE = `>> meta [title="Größe 😀"]
>> script: {
  interface Row { id: number }
  let rows = signal<Row[]>([])
  grow (): void { rows = [...rows(), { id: Math.inScript() }] }
}
>> document:
  > heading: 😀 {globalThis.inText} <
  ~ if (globalThis.inCondition)
    ~ for (&rows as $row)
      > button [title=$row.inReference on_press=@grow]: {$row.inLoop + 1} <
    ~<
  ~<
  > text [title=\`a \${globalThis.inTemplate}\`]: b <
<< document
`

function positionOf(text, word) {
  expect(text).toContain(word)
  const lines = text.slice(0, text.indexOf(word)).split('\n')
  return { line: lines.length, column: lines.at(-1).length }
}

const throughBabel = (envName) => (source) =>
  nativeRequire('@babel/core').transformSync(source, { cwd: fromRoot(), filename: 'a.jot', envName, sourceMaps: true })

describe.each([
  ['compile', (source) => nativeRequire('jotl').compile(source, { id: 'a.jot' })],
  ['Babel for dom', throughBabel('dom')],
  ['Babel for ssr', throughBabel('ssr')],
])('the map from %s', (_, compile) => {
  test.each(['inScript', 'inText', 'inCondition', 'inReference', 'inLoop', 'inTemplate'])(
    'leads back to %s',
    (word) => {
      const { code, map } = compile(SOURCE)
      const original = originalPositionFor(new TraceMap(map), positionOf(code, word))
      expect(original).toMatchObject({ source: 'a.jot', ...positionOf(SOURCE, word) })
    },
  )

  test('holds the source, and is right with Windows line endings', () => {
    const source = SOURCE.replaceAll('\n', '\r\n')
    const { code, map } = compile(source)
    expect(map.sourcesContent).toEqual([source])
    expect(originalPositionFor(new TraceMap(map), positionOf(code, 'inLoop'))).toMatchObject(
      positionOf(source, 'inLoop'),
    )
  })
})
