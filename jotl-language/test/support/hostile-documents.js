// Documents in which a line break in the wrong place turns text into syntax, or syntax into text. Many have errors.
const fc = require('fast-check')

const pick = fc.constantFrom
const WORDS = [
  ...[
    'word',
    'longer-word',
    'text',
    'block',
    'if',
    'else',
    'b:',
    '.',
    '\u00a0',
    '日本',
    '[x]',
    '[a=b]',
    '?',
    ':',
    'as',
  ],
  ...['>', '>>', '!>', '<', '<<', '-', '~', '%', '/>', '</', '`', '```', '**', '_', '\\', '<br', "#'", "'[url=x]"],
  ...['**a', 'b**', '_a', 'b_', '`a', 'b`', '%{ c %}', '%{ c\n d %}', '&a', '{ &a+1 }', '&a ? b : c', '{`x\n y`}'],
  ...['/>em:x</', '/> em [ id=a ]: a  b </', "#'a  b'[ url='x' ]", '!> break', '~<'],
]
const space = pick(' ', ' ', ' ', ' ', '\n', '\n', '', '  ', '\n    ', '\t', ' \n\n\n')
const joined = (item, maxLength) => fc.array(fc.tuple(space, item), { maxLength }).map((pairs) => pairs.flat().join(''))
const sequence = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''))

const text = joined(pick(...WORDS), 6)
const gap = pick(' ', '\n', '\n  ', ' % note\n', '\n%{ note %} ')
const attributes = pick(
  '',
  '',
  '[]',
  ' [id=a  title="b\n c"]',
  ' [ % one\n id=a %{ two %} lang=en\n]',
  '[gap=1 ^(5px)=2]',
)

const { body } = fc.letrec((tie) => ({
  body: joined(fc.oneof({ maxDepth: 3 }, text, text, tie('block')), 3),
  block: fc.oneof(
    sequence(pick('\n> ', '\n>', '> '), pick('block', 'pre', 'code'), attributes, ':', tie('body'), gap, '<', gap),
    sequence('\n> text:', text, gap, pick('<', '< text'), gap),
    sequence('\n> list:', joined(sequence('\n- ', pick('', '[id=a] '), text), 3), gap, '<', gap),
    sequence('\n~ if (&a)', pick('', ':'), tie('body'), pick('', '\n~ else'), text, '\n~<'),
    sequence('\n!> divider', attributes),
    sequence(pick('\n', '\n\t ', '\n   '), '```\n', text, '\n  ```\n'),
  ),
}))

exports.hostileDocument = fc.oneof(
  sequence(body),
  sequence('>> script: { const a = 1 }', gap, '>> document:', body, '\n<<', gap),
)
