// What the protocol demands of an answer, on files that are being typed. VS Code throws away one that breaks a rule.
const fc = require('fast-check')
const { tempFolder } = require('../../test/support/folders')
const { samples } = require('../../test/support/mutations')
const { applyEdits, startEditor } = require('./support/editor')

const sources = samples.filter((source) => !/[\r¦]/.test(source))

/** A fixture with a cursor in it, after which a word, the rest of the line or the rest of the file is missing. */
const halfTyped = fc
  .tuple(fc.constantFrom(...sources), fc.nat(), fc.constantFrom(/^\S*/, /^.*/, /^[^]*/))
  .map(([source, number, missing]) => {
    const offset = number % (source.length + 1)
    return `${source.slice(0, offset)}¦${source.slice(offset).replace(missing, '')}`
  })

const forAll = (numRuns, check) => fc.assert(fc.asyncProperty(halfTyped, check), { seed: 7, numRuns })

const isInOrder = (...places) =>
  places
    .slice(1)
    .every((next, index) => (next.line - places[index].line || next.character - places[index].character) >= 0)

let editor
beforeAll(async () => void (editor = await startEditor(tempFolder({}))))
afterEach(() => expect(editor.faults.splice(0)).toEqual([]))
afterAll(() => editor.stop())

test('a symbol has a name, and its range holds its selection', () =>
  forAll(100, async (text) => {
    const symbols = (await editor.ask('documentSymbol', 'page.jot', text)) ?? []
    for (const { name, range, selectionRange, children = [] } of symbols) {
      expect(name).toMatch(/\S/)
      expect(isInOrder(range.start, selectionRange.start, selectionRange.end, range.end)).toBe(true)
      symbols.push(...children)
    }
  }))

test('a fold lies within the file', () =>
  forAll(50, async (text) => {
    for (const { startLine, endLine } of (await editor.ask('foldingRange', 'page.jot', text)) ?? []) {
      expect(endLine).toBeGreaterThanOrEqual(startLine)
      expect(endLine).toBeLessThan(text.split('\n').length)
    }
  }))

test('a completion replaces text on one line, around the cursor', () =>
  forAll(60, async (text) => {
    const where = editor.write('page.jot', text)
    const list = await editor.request('textDocument/completion', where)
    const ranges = (list?.items ?? []).flatMap(({ textEdit }) => textEdit?.range ?? [])
    const isAround = ({ start, end }) => start.line === end.line && isInOrder(start, where.position, end)
    expect(ranges.filter((range) => !isAround(range))).toEqual([])
  }))

test('a completion in brackets replaces the dot and what has been typed of the name', async () => {
  const marked = `>> script: {\n  const list = [1]\n  list.S¦\n}\n>> document: a <<\n`
  const { items } = await editor.ask('completion', 'page.jot', marked)
  const { textEdit } = items.find(({ label }) => label === 'Symbol')
  expect(applyEdits(marked.replace('¦', ''), [textEdit])).toContain('list[Symbol]\n')
})
