const v8 = require('node:v8')
const { readFile } = require('./support/folders')
const { nativeRequire } = require('./support/native')

const babel = nativeRequire('@babel/core')
const { compile, compileAst, parse, renderPage } = nativeRequire('jotl')

const id = 'counter.jot'
const source = readFile(__dirname, 'samples', id)

const transform = (code, filename, options) =>
  babel.transformSync(code, { filename, configFile: false, plugins: [[nativeRequire('jotl/babel'), options]] }).code

describe('parse and compileAst', () => {
  test('parse gives a File of standard nodes', () => {
    const file = parse(source, { id })
    const types = new Set()
    babel.types.traverseFast(file, ({ type }) => void types.add(type))
    expect(file.type).toBe('File')
    expect(types).toContain('JSXElement')
    expect([...types].filter((type) => !babel.types.VISITOR_KEYS[type])).toEqual([])
  })

  test('compileAst gives what compile gives, and leaves its input unchanged', () => {
    const file = parse(source, { id })
    const before = v8.deserialize(v8.serialize(file))
    expect(compileAst(file, { id })).toEqual(compile(source, { id }))
    expect(v8.deserialize(v8.serialize(file))).toEqual(before)
    expect(compileAst(file, { id, generate: 'ssr' })).toEqual(compile(source, { id, generate: 'ssr' }))
  })
})

describe('compile', () => {
  test('emits JavaScript with JSX and the props as a typedef', () => {
    const { code } = compile(source, { id })
    expect(() => babel.parseSync(code, { configFile: false, parserOpts: { plugins: ['jsx'] } })).not.toThrow()
    expect(code).toMatch(/@typedef[^]*initial/)
  })

  test('throws every diagnostic at once, with frames in the message', () => {
    const faulty = () => compile('> secton: a <\n> text: &one <\n> text: &two <', { id })
    const at = (severity, line) => ({ severity, id, loc: { start: { line } } })
    expect(faulty).toThrow('> 3 | > text: &two <')
    expect(thrownBy(faulty).diagnostics).toMatchObject([at('warning', 1), at('error', 2), at('error', 3)])
  })
})

function thrownBy(action) {
  try {
    action()
  } catch (error) {
    return error
  }
}

describe('the Babel plugin', () => {
  test('leaves other files alone', () => {
    expect(transform('let n = signal(0); n++', 'plain.js', {})).toBe('let n = signal(0);\nn++;')
  })

  test('changes the extension of imports only when asked', () => {
    const code = "import A from './a.jot'; export * from './b.jot'; import('./c.jot')"
    expect(transform(code, 'main.js', {}).match(/\.jot/g)).toHaveLength(3)
    expect(transform(code, 'main.js', { importExtension: '.mjs' }).match(/\.mjs/g)).toHaveLength(3)
  })

  test('passes compiled output through', () => {
    const { code } = compile(source, { id })
    const printed = babel.transformSync(code, { configFile: false, parserOpts: { plugins: ['jsx'] } }).code
    expect(transform(code, id, {})).toBe(printed)
  })
})

describe.each(
  Object.entries({
    parse: (options) => parse(source, options),
    compile: (options) => compile(source, options),
    compileAst: (options) => compileAst(parse(source, { id }), options),
    renderPage: (options) => renderPage(source, options),
    'the Babel plugin': (options) => transform(source, id, options),
  }),
)('the options of %s', (_, call) => {
  test('an unknown one is an error', async () => {
    await expect(async () => call({ colour: true })).rejects.toThrow('no option `colour`')
  })
})

test('a misspelt option gets the nearest name, and a wrong value the valid ones', () => {
  expect(() => compile(source, { generat: 'ssr' })).toThrow('Did you mean `generate`?')
  expect(() => compile(source, { generate: 'server' })).toThrow("'dom', 'ssr', 'universal'")
})
