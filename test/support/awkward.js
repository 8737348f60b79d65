// Sources that are hard on a compiler, at any size. test/limits.test.js checks what they give, and bench/limits.mjs
// that their cost is linear.
const times = (count, make, separator = '') => Array.from({ length: count }, (_, index) => make(index)).join(separator)
const text = (content) => `> text: ${content} <\n`
const withState = (markup, script = '') =>
  `>> script: {\nlet n = signal(0)\nconst list = [1]\n${script}\n}\n>> document:\n${markup}\n> button [on_press={() => n++}]: + <\n<<\n`

const section = (index) => `> section [id=part-${index}]:
  > heading.2: Part ${index} <
  > text:
    A paragraph of ordinary length, with **bold words**, some _emphasis_ and #'a link'[url="/parts/${index}"] in it.
    It goes on for a second line, as paragraphs do, and mentions \`code\` before it comes to an end.
  <
  > list:
    - The first point, which is short
    - The second point, which takes a few more words to make
  <
<
`

/** A repeated piece that is text, and must come out as typed. */
const literal = (piece, size = 100_000) => ({
  size,
  make: (n) => text(`a ${piece.repeat(n)}z`),
  shows: (n) => `a ${piece.repeat(n)}z`,
})
/** A source that gives a page with this text in it. */
const page = (size, make, shows) => ({ size, make, shows: typeof shows === 'string' ? () => shows : shows })
/** A source that is refused with this code. */
const refused = (size, make, code) => ({ size, make, code })

const AWKWARD = {
  'words on one line': literal('word ', 200_000),
  'elements on one line': page(50_000, (n) => '> text: some words < '.repeat(n), 'some words'),
  'inline elements on one line': page(50_000, (n) => text('/> em: some words </ '.repeat(n)), 'some words'),
  'one word': literal('a', 1_000_000),
  spaces: page(1_000_000, (n) => text(`a${' '.repeat(n)}z`), 'a z'),
  'blank lines': page(1_000_000, (n) => text(`a${'\n'.repeat(n)}z`), 'a z'),
  'unmatched *': literal('*a '),
  'unmatched **': literal('**a '),
  'unmatched _': literal('_a '),
  'unmatched ** and _': literal('**a _b '),
  'unmatched `': literal('`a '),
  'unmatched ` of every length': page(1000, (n) => text(times(n, (i) => `a${'`'.repeat(i + 1)}b`, ' ')), 'a`b a``b'),
  'unmatched ` in inline elements': page(50_000, (n) => text('/> em: `a </ '.repeat(n)), '`a'),
  'unmatched [': literal('['),
  "unmatched #'": literal("#'a "),
  'a run of *': page(100_000, (n) => text(`a ${'*'.repeat(n)} z`), ' z'),
  'a run of _': literal('_'),
  'a run of `': literal('`'),
  'a run of \\': page(
    100_000,
    (n) => text('\\\\'.repeat(n)),
    (n) => '\\'.repeat(n),
  ),
  'a run of &': literal('&'),
  'a run of /': literal('/'),
  'a run of ://': literal('://'),
  'text <': literal('< b '),
  'text />': literal('<b />c '),
  mentions: literal('@a '),
  'character references': page(
    100_000,
    (n) => text('&copy;'.repeat(n)),
    (n) => '©'.repeat(n),
  ),
  comments: page(100_000, (n) => text(`a${' %{ b %}'.repeat(n)} z`), 'a z'),
  'a run of {': refused(100_000, (n) => text('{'.repeat(n)), 'too-deep'),
  'unmatched { on each line': refused(100_000, (n) => text('{a\n'.repeat(n)), 'too-deep'),
  'unmatched {) on one line': refused(100_000, (n) => text('{a) '.repeat(n)), 'unclosed-code'),
  'unmatched {` on each line': refused(100_000, (n) => text('{`\n'.repeat(n)), 'unclosed-code'),
  'unmatched [ of attributes': refused(100_000, (n) => `> text ${'['.repeat(n)}`, 'unexpected'),
  'unmatched [ on each line': refused(100_000, (n) => '!> break [\n'.repeat(n), 'unclosed-attributes'),
  'unmatched [ of items': page(100_000, (n) => `> list:\n${'- [a\n'.repeat(n)}<`, '[a'),
  'unmatched quotes': refused(100_000, (n) => `> text [${'a="b\n'.repeat(n)}]: c <`, 'unclosed-string'),
  'unmatched %{': refused(100_000, (n) => text('%{ '.repeat(n)), 'unclosed-comment'),
  'unmatched ^(': refused(100_000, (n) => `> grid [${'cols^( '.repeat(n)}]: a <`, 'malformed-override'),
  'unclosed blocks': refused(100_000, (n) => '> block:\n'.repeat(n), 'too-deep'),
  'unclosed inline elements': refused(50_000, (n) => text('/> em: a\n'.repeat(n)), 'unclosed-inline'),
  'stray closers': refused(100_000, (n) => '< '.repeat(n), 'stray-closer'),
  'stray branches': refused(100_000, (n) => '~ else\n~<\n'.repeat(n), 'branch-without-if'),
  'missing colons': refused(10_000, (n) => '> text a <\n'.repeat(n), 'missing-colon'),
  'invalid expressions': refused(10_000, (n) => text('{1 +}\n'.repeat(n)), 'invalid-expression'),
  'undeclared names': refused(10_000, (n) => times(n, (i) => text(`&name${i}`)), 'undeclared-name'),
  'undeclared names on one line': refused(10_000, (n) => text(times(n, (i) => `&name${i} `)), 'undeclared-name'),
  'unknown tags': page(10_000, (n) => times(n, (i) => `> tag${i}: a <\n`), 'a'),
  'unknown components': refused(10_000, (n) => times(n, (i) => `!> Part${i}\n`), 'unknown-component'),
  'invalid layout values': refused(10_000, (n) => '> grid [layout=colum]: a <\n'.repeat(n), 'invalid-layout-value'),
  attributes: page(10_000, (n) => `> text [${times(n, (i) => `data-a${i}=${i} `)}]: a <`, 'a'),
  'attributes beside state': page(
    10_000,
    (n) => withState(`> text [${times(n, (i) => `data-a${i}=${i} `)}]: &n <`),
    '0',
  ),
  'dynamic attributes': page(10_000, (n) => withState(`> text [${times(n, (i) => `data-a${i}=&n `)}]: a <`), 'a'),
  'class toggles': page(10_000, (n) => withState(`> text [${times(n, (i) => `class:a${i}=&n `)}]: a <`), 'a'),
  spreads: page(1000, (n) => withState(`> text [${'...&rest '.repeat(n)}]: a <`, 'const rest = { id: 1 }'), 'a'),
  props: page(
    10_000,
    (n) => withState(`!> Part [${times(n, (i) => `a${i}=&n `)}]`, 'const Part = (props) => props.a1 + "!"'),
    '0!',
  ),
  'responsive overrides': page(10_000, (n) => `> grid [cols=1 ${times(n, (i) => `^(${i + 1}px)=2 `)}]: a <`, 'a'),
  'responsive elements': page(10_000, (n) => times(n, (i) => `> grid [cols=1 ^(${i + 1}px)=2]: a <\n`), 'a'),
  'meta keys': page(10_000, (n) => `>> meta [${times(n, (i) => `a${i}=b `)}]\n>> document: > text: a < <<`, 'a'),
  'a long value': page(
    1_000_000,
    (n) => `> text [title="${'a'.repeat(n)}" style="${'b'.repeat(n)}" pad=${'1'.repeat(9)}px]: a <`,
    'a',
  ),
  'a long style': page(200_000, (n) => `> text [style="${'a-'.repeat(n)}" class="${'a '.repeat(n)}"]: a <`, 'a'),
  'a long layout value': refused(200_000, (n) => `> text [pad="${'1'.repeat(n)}!"]: a <`, 'invalid-layout-value'),
  'a long conditional': page(100_000, (n) => withState(text(`&n ${'? a '.repeat(n)}`)), '0 ? a'),
  'elif branches': page(
    1000,
    (n) => withState(`~ if (&n < 0)\n${times(n, (i) => `~ elif (&n === ${n - 1 - i})\n${text(`Branch ${i}`)}`)}~<`),
    (n) => `Branch ${n - 1}`,
  ),
  'values in one text': page(10_000, (n) => withState(text('&n '.repeat(n))), '0 0 0'),
  'dynamic elements': page(5000, (n) => withState(text('&n').repeat(n)), '0'),
  handlers: page(5000, (n) => withState('> button [on_press={() => n++}]: a <\n'.repeat(n)), 'a'),
  conditions: page(2000, (n) => withState('~ if (!&n)\n> text: a <\n~<\n'.repeat(n)), 'a'),
  loops: page(2000, (n) => withState('~ for (&list as $item)\n> text: $item <\n~<\n'.repeat(n)), '1'),
  signals: page(
    5000,
    (n) =>
      withState(
        text('&s0'),
        times(n, (i) => `let s${i} = signal(1)\nset${i} () { s${i}++ }\n`),
      ),
    '1',
  ),
  'a table of data': page(
    50_000,
    (n) => withState(text('&data.length'), `const data = [${times(n, (i) => `{ id: ${i} },\n`)}]`),
    String,
  ),
  'labelled calls': refused(10_000, (n) => withState('', 'a(): b\n'.repeat(n)), 'invalid-script'),
  components: page(1000, (n) => times(n, (i) => `>> component C${i}:\n>> document: > text: c${i} < <<\n<<\n`), 'c0'),
  scripts: page(
    2000,
    (n) => `${times(n, (i) => `>> script: { const a${i} = ${i} }\n`)}>> document: > text: &a1 < <<`,
    '1',
  ),
  styles: page(
    10_000,
    (n) => `${times(n, (i) => `>> style: { .a${i} { top: 0 } }\n`)}>> document: > text: a < <<`,
    'a',
  ),
  'scoped rules': page(
    20_000,
    (n) => `>> component A:\n>> style: {\n${times(n, (i) => `.a${i} { top: 0 }\n`)}}\n>> document: > text: a < <<\n<<`,
    'a',
  ),
  'table rows': page(50_000, (n) => `> table:\n${'> row: - a <\n'.repeat(n)}<`, 'a'),
  'lines of a fence': page(500_000, (n) => `\`\`\`\n${'a\n'.repeat(n)}\`\`\``, 'a\na\n'),
  'lines of a pre': page(200_000, (n) => `> pre:\n${'  a\n'.repeat(n)}<`, 'a\na\n'),
  'spaces in a pre': page(500_000, (n) => `> pre:\na\n${' '.repeat(n)}\nb${' '.repeat(n)}c\n<`, 'a\n'),
}

/** A manual of about this many characters. */
function manual(length) {
  let source = ''
  for (let index = 0; source.length + section(index).length <= length; index++) source += section(index)
  return source
}

const nest =
  (open, close, wrap = withState) =>
  (depth) =>
    wrap(`${open.repeat(depth)}core &n${close.repeat(depth)}`)
const inText = (markup) => withState(markup.replace(/$/, '\n'))
const inBraces = (open, close) => (depth) =>
  withState(text(`core {${open.repeat(depth - 1)}&n${close.repeat(depth - 1)}}`))

/** Each gives a page with the text `core 0` at this depth. */
const NESTED = {
  'static blocks': (depth) => `${'> block:\n'.repeat(depth)}core 0${'\n<'.repeat(depth)}`,
  blocks: nest('> block:\n', '\n<'),
  'blocks with values': nest('> block [title=&n]: &n\n', '\n<'),
  'inline elements': nest('/> span: ', ' </', inText),
  'pre blocks': nest('> pre:\n', '\n<'),
  lists: nest('> list:\n- ', '\n<', (markup) => withState(markup.replaceAll('- >', '- a\n>'))),
  conditions: nest('~ if (!&n)\n', '\n~<'),
  'else branches': nest('~ if (&n)\na\n~ else\n', '\n~<'),
  'elif branches': nest('~ if (&n)\na\n~ elif (!&n)\n', '\n~<'),
  loops: nest('~ for (&list as $item)\n', '\n~<'),
  components: nest('> Box:\n', '\n<', (markup) => withState(markup, 'const Box = (props) => props.children')),
  'render functions': nest('> Index [each=&list] as $item:\n', '\n<'),
  slots: nest('> slot:\n', '\n<'),
  parentheses: inBraces('(', ')'),
  arrays: inBraces('[', ']'),
  calls: inBraces('Number(', ')'),
  templates: inBraces('`${', '}`'),
  'script blocks': (depth) => withState('core &n', `${'if (n) {'.repeat(depth - 1)}${'}'.repeat(depth - 1)}`),
  functions: (depth) =>
    withState('core &n', `const f = ${'() => { return '.repeat(depth - 1)}n${'}'.repeat(depth - 1)}`),
  objects: (depth) => withState('core &n', `const o = ${'{ a: '.repeat(depth - 1)}1${'}'.repeat(depth - 1)}`),
  'CSS rules': (depth) =>
    `>> component A:\n>> style: {${'.a {'.repeat(depth - 1)}top: 0${'}'.repeat(depth - 1)}}\n>> document: > text: core 0 < <<\n<<`,
}

module.exports = { AWKWARD, NESTED, manual }
