// The layout that the formatter gives.
const { nativeRequire } = require('../../test/support/native')

const { format } = nativeRequire('jotl-language/format')

const STYLE = { printWidth: 40, semi: false, singleQuote: true }
const lines = (...all) => `${all.join('\n')}\n`

async function expectLayout(source, expected, options) {
  expect(await format(source, { ...STYLE, ...options })).toBe(expected)
  expect(await format(expected, { ...STYLE, ...options })).toBe(expected)
}

test.each([
  ['an empty file', ' \n\n', ''],
  ['a file of one line', '>>document:>heading.1:Hi < <<', lines('>> document:', '  > heading.1: Hi <', '<< document')],
  ['a block of blocks', '>card:>text:a < !>break\n<   card', lines('> card:', '  > text: a <', '  !> break', '< card')],
  ['text that was typed below its opener', '> text:\n\n\n      Hi <', lines('> text:', '  Hi', '<')],
  ['blank lines', '> text: a <\n\n\n\n> text: b <\n\n', lines('> text: a <', '', '> text: b <')],
  ['empty blocks', '> card:\n\n<\n> spacer[ ]   <', lines('> card: <', '> spacer <')],
  ['spaces in text', '> text:  a \t b\u00a0 `c  d`   <', lines('> text: a b\u00a0 `c  d` <')],
  ['inline elements and links', "/>em[ id='a' ]:b</, #'c'[ url=d ].", lines('/> em [id="a"]: b </, #\'c\'[url=d].')],
  [
    'a long line, whose end joins the next',
    '> text: one two three four five six seven eight nine\nten.\nNext. <',
    lines('> text:', '  one two three four five six seven', '  eight nine ten.', '  Next.', '<'),
  ],
  [
    'a line that would break at a sigil',
    'one two three four five six seven eleven > twelve: 13',
    lines('one two three four five six seven', 'eleven > twelve: 13'),
  ],
  [
    'bold text at the end of a line',
    'one two three four five six **seven and eight**',
    lines('one two three four five six', '**seven and eight**'),
  ],
  ['a dash that is no item', '>button:- <', lines('> button: - <')],
  [
    'lists',
    '>list:-   a\nb\n>list.number: - [id=c]c <\n- [x] d <',
    lines('> list:', '  - a', '    b', '    > list.number:', '      - [id=c] c', '    <', '  - [x] d', '<'),
  ],
  [
    'attributes that do not fit',
    "> grid [cols=1   ^(500px)=2 title='A long title' lang=en]: a <",
    lines('> grid [', '  cols=1 ^(500px)=2', '  title="A long title"', '  lang=en', ']: a <'),
  ],
  [
    'comments among attributes',
    '!> divider [id=a % why\n%{ b %} lang=en]',
    lines('!> divider [', '  id=a % why', '  %{ b %}', '  lang=en', ']'),
  ],
  [
    'comments in markup',
    '> card:   % one\n%{ two\n   lines %}\n> text: a %{ three %} b <   % four\n<',
    lines('> card: % one', '  %{ two', '     lines %}', '  > text: a %{ three %} b < % four', '<'),
  ],
  [
    'a fence, whose text stays',
    '> card:\n```js\nif (a) {  \n\n\tb\n```\n<',
    lines('> card:', '  ```js', '  if (a) {  ', '', '  \tb', '  ```', '<'),
  ],
  ['`pre`, whose text stays', '> pre:\n      a  b \n        c\n   <', lines('> pre:', '  a  b ', '    c', '<')],
  [
    'control flow',
    '~for([1,2] as $n,$i):~if($n>1)a\n~else   if($i):b\n~else\nc\n~<~<',
    lines(
      '~ for ([1, 2] as $n, $i)',
      '  ~ if ($n > 1)',
      '    a',
      '  ~ else if ($i)',
      '    b',
      '  ~ else',
      '    c',
      '  ~<',
      '~<',
    ),
  ],
  ['text that touches control flow', '~ if (true) a\n~<, b', lines('~ if (true)', '  a', '~<, b')],
  [
    'what `prettier-ignore` marks',
    '% prettier-ignore\n>text:a   b <\n>text:c <',
    lines('% prettier-ignore', '>text:a   b <', '> text: c <'),
  ],
  [
    'a block whose text would read differently once wrapped',
    '> card:\n> text: > \nthe sign that opens a block, as text <\n<',
    lines('> card:', '  > text:', '    >', '    the sign that opens a block, as text', '  <', '<'),
  ],
  [
    'a block in which joining two lines would make code',
    '> card:\n> text:\none two three four five six seven eight `a\nb` <\n<',
    lines('> card:', '  > text:', '    one two three four five six seven eight `a', '    b`', '  <', '<'),
  ],
  [
    'imports and exports',
    ">>import[from='./a.js']:A,{bee  as c} <<\n>>export:{c,}",
    lines('>> import [from="./a.js"]: A, {', '  bee as c,', '}', '>> export: { c }'),
  ],
  [
    'a script, with its shorthand functions',
    '>>script:{let n=0;// Note.\nexport async add(by:number){n+=by}\nfunction plain(){}\n*each(){}}<<',
    lines(
      '>> script: {',
      '  let n = 0 // Note.',
      '  export async add (by: number) {',
      '    n += by',
      '  }',
      '  function plain() {}',
      '  *each () {}',
      '}',
    ),
  ],
  [
    'a template in a script, whose text stays',
    '>> script: {\nconst page=html`<p>  a\n b</p>` }',
    lines('>> script: {', '  const page = html`<p>  a', ' b</p>`', '}'),
  ],
  [
    'a component, with props, CSS and expressions',
    '>>component A:>>props:{n:number}>>style:{p{COLOR:red}}>>document:>text[id={"a"+&props.n}]:{ &props.n&1 } < << <<',
    lines(
      '>> component A:',
      '  >> props: { n: number }',
      '  >> style: {',
      '    p {',
      '      color: red;',
      '    }',
      '  }',
      '  >> document:',
      "    > text [id={'a' + &props.n}]:",
      '      {&props.n & 1}',
      '    <',
      '  << document',
      '<< component',
    ),
  ],
  ['CSS that Prettier cannot read', '>>style:{ p { color } }', lines('>> style: { p { color } }')],
  ['a breakpoint that only the build can name', '>grid[cols=1 ^(md)=2] <', lines('> grid [cols=1 ^(md)=2] <')],
])('%s', (_, source, expected) => expectLayout(source, expected))

test("Prettier's options", async () => {
  const source = ">> script: { let a = 'b' }\n>> document: > card: > text: &a < < <<"
  const expected = lines(
    '>> script: {',
    '\tlet a = "b";',
    '}',
    '',
    '>> document:',
    '\t> card:',
    '\t\t> text: &a <',
    '\t<',
    '<< document',
  )
  const options = { useTabs: true, semi: true, singleQuote: false, endOfLine: 'crlf' }
  await expectLayout(source, expected.replaceAll('\n', '\r\n'), options)
  await expectLayout('>>script:{let a="b"}', '>> script: {let a="b"}\n', { embeddedLanguageFormatting: 'off' })
})

test.each([
  ['> card:\n', 'unclosed-block'],
  ['> text: &missing <', 'undeclared-name'],
])('%j is a CompileError', async (source, code) => {
  await expect(format(source, { id: 'page.jot' })).rejects.toMatchObject({
    name: 'CompileError',
    diagnostics: [{ code, id: 'page.jot' }],
  })
})
