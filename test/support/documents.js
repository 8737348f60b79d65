// fast-check arbitraries for the source of valid JOTL files. Each compiles without an error or a warning.
const fc = require('fast-check')

const pick = fc.constantFrom
const some = (item, maxLength, minLength = 1) => fc.array(item, { minLength, maxLength })
const rarely = (item) => fc.oneof({ weight: 3, arbitrary: fc.constant('') }, item)
const indented = (text, indent = '  ') => text.replace(/^(?=.)/gm, indent)
const lines = (item, most, fewest) => some(item, most, fewest).map((all) => all.join('\n'))

/** A tagged template whose holes are arbitraries. */
function from(strings, ...holes) {
  const parts = holes.map((hole) => (typeof hole === 'string' ? fc.constant(hole) : hole))
  return fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values))
}

const WORDS = ['Hello', 'plain words', 'It’s “fine”.', 'naïve', '日本語の文', 'שלום', '👩‍💻', 'a\u00a0b', '"quoted"', '0']

/** Each looks like syntax, and is text. */
const LOOKALIKES = [
  ...['1 < 2', 'a > b: c', '5 - 10', '50 % off', 'cout << x', 'R&D', 'Q & A', 'me@example.com', '$12', '2 ** 3'],
  ...['snake_case_name', '__init__', 'C:\\Users', 'a <b>tag', 'https://example.com/a_b?x=1&y=2', 'x <!-- y -->'],
  ...['\\{x}', '$\\{x}', '\\`', '\\*\\*', '\\&name', '\\> quote', '\\- dash', '&copy;', '&lt;i&gt;', '&amp;amp;'],
]

const ATTRIBUTES = [
  ['id=intro', 'id="a-b"'],
  ['title="a ] b: <c> & d"', 'title=\'say "hi"\'', 'title=007', 'title=`tick`'],
  ['class="one two"', 'style=wide', 'style="color: red"', 'style={{ opacity: 0.5 }}'],
  ['data-x', 'data-x=""', 'data-x=false', 'data-x={null}'],
  ['pad=sm', 'margin=2rem', 'color=tx-2', 'size=lg', 'weight=bold', 'pad=xs ^(500px)=lg'],
  ['lang=en', 'hidden=false', 'aria-label="Close"'],
]

const DYNAMIC_ATTRIBUTES = [
  ['data-name=&name', 'data-name=`<${&count}>`', 'data-name={&open ? &name : null}', 'data-name=&open ? yes : "no"'],
  ['class:on=&open', 'class=&tone', 'style={{ order: &count }}'],
  ['hidden={!&open}', 'radius=&size', '...&extra'],
]

const VALUES = ['&name', '&count', '&twice', '&user.city', '&total', '{&count + 1}', '{&open && "<on>"}', '{null}']

const SCRIPT = `>> script: {
  let name = signal('Ann <b> & "Bo"')
  let count = signal(2)
  let open = signal(true)
  let twice = memo(() => count() * 2)
  let user = store({ city: 'Zürich' })
  let rows = signal([{ id: 1, label: 'one' }, { id: 2, label: '<two>' }])
  let none = signal([])
  let total = 0
  const tone = 'calm', size = 'md', extra = { 'data-extra': '"e"' }

  step () {
    name = '</p>'
    count++
    open = !open
    user.city += '!'
    rows = [{ id: 3, label: 'three' }, rows()[0]]
    none = [{ id: 9, label: 'nine' }]
    total += 5
  }
}`

const BOX = `>> component Box:
  >> document:
    > section [title={props.title}]:
      > slot: Empty <
    <
  << document
<< component`

/** At most one attribute from each group. */
function attributesIn({ dynamic }) {
  const groups = [...ATTRIBUTES, ...(dynamic ? DYNAMIC_ATTRIBUTES : [])].map((group) => pick(...group))
  const list = fc.shuffledSubarray(groups, { minLength: 1, maxLength: 3 }).chain((chosen) => fc.tuple(...chosen))
  return rarely(list.map((all) => ` [${all.join(' ')}]`))
}

/** Running text on one line. */
function textIn(scope) {
  const values = scope.dynamic ? [pick(...VALUES, ...(scope.inLoop ? ['$row.label', '$i', '{$row.id * 2}'] : []))] : []
  const word = fc.oneof(pick(...WORDS), ...values)
  const phrase = some(fc.oneof(word, pick(...LOOKALIKES)), 3).map((all) => all.join(' '))
  const inline = fc.oneof(
    from`**${word}**`,
    from`_${pick(...WORDS)}_`,
    from`\`${pick('a < b', '&name', '**x**', '${x}', '</script>')}\``,
    from`#'${word}'[url=${pick('"/a?b=1&c=2"', '#top', '"https://example.com"')}]`,
    from`/> ${pick('strong', 'em', 'span', 'badge.info', 'kbd')}${attributesIn(scope)}: ${phrase} </`,
    from`/> span: ${word} /> em: ${word} </ </`,
    fc.constant('word %{ aside %} word'),
  )
  return some(fc.oneof(phrase, phrase, inline), 3).map((all) => all.join(' '))
}

/** A block in one of the ways that people lay it out. Only content on one line may share the opener's. */
function block(opener, content) {
  const layout = fc.record({ inline: fc.boolean(), named: fc.boolean(), indent: pick('  ', '', '\t', '    ') })
  return fc.tuple(opener, content, layout).map(([head, body, { inline, named, indent }]) => {
    const closer = named ? `< ${head.match(/^[\w-]+/)[0]}` : '<'
    const fitsLine = inline && !/\n|^%/.test(body)
    return fitsLine ? `> ${head}: ${body} ${closer}` : `> ${head}:\n${indented(body, indent)}\n${closer}`
  })
}

function flow(body, row) {
  const condition = pick('&open', '!&open', '&count > 2', '&rows.length', '&user.city === "Zürich"')
  const inner = body.map(indented)
  const otherwise = rarely(from`~ else\n${inner}\n`)
  const more = rarely(from`~ ${pick('elif', 'else if')} (${condition})\n${inner}\n`)
  const list = pick('&rows', '&none', '&rows.slice(1)')
  return fc.oneof(
    from`~ if (${condition})${pick('', ':')}\n${inner}\n${more}${otherwise}~<`,
    from`~ for (${list} as $row, $i)\n${row.map(indented)}\n${otherwise}~<`,
  )
}

/** The blocks that hold no further blocks. */
function leavesIn(scope) {
  const [text, attributes] = [textIn(scope), attributesIn(scope)]
  const inLoop = { ...scope, inLoop: true }
  const item = (within) => from`- ${rarely(fc.constant('[data-item=1] '))}${textIn(within)}`
  const row = (within) => block(fc.constant('row'), lines(item(within), 2))
  const repeated = (make) => (scope.dynamic ? fc.oneof(make(scope), flow(make(scope), make(inLoop))) : make(scope))
  const code = lines(pick('if (a < b) {', '  > text: &x <', '', '`${y}` % 2', '\t</pre>'), 3)
  const bound = ['label="Name" bind=&name', 'type=checkbox label=Open bind=&open', 'type=textarea label=Bio bind=&name']
  return fc.oneof(
    block(
      from`${pick('text', 'text.lead', 'heading.2', 'heading', 'button.primary', 'p')}${attributes}`,
      lines(text, 2),
    ),
    block(from`${pick('list', 'list.number', 'links')}${attributes}`, lines(repeated(item), 3)),
    block(fc.constant('table'), from`${rarely(fc.constant('> columns:\n  - Name\n<\n'))}${lines(repeated(row), 2)}`),
    from`\`\`\`${pick('', 'js')}\n${code}\n\`\`\``,
    from`> pre:\n  first  line\n    ${pick(...WORDS)}\n<`,
    pick('!> divider', '!> break', '!> image [src="a.png" alt="A & B"]', '> spacer <', '% a comment\n!> divider'),
    from`!> field [${pick('label="Mail" type=email required', 'label=Age value=7', ...(scope.dynamic ? bound : []))}]`,
    fc.constant('> field [type=select label=Fruit]:\n  - [value=a] Apple\n  - [value=b selected] Pear\n<'),
    fc.constant('> svg [viewBox="0 0 2 2"]:\n  !> circle [r=1]\n<'),
    text,
  )
}

/** `scope` says what may be used: `dynamic` for state, `inLoop` for `$row` and `$i`, `box` for the component. */
function bodyIn(scope, depth) {
  const leaves = leavesIn(scope)
  if (depth === 0) return lines(leaves, 2)
  const body = bodyIn(scope, depth - 1)
  const tag = pick('section', 'block', 'card.elevated', 'stack', 'grid', 'article', 'blockquote', 'my-widget')
  const parents = [block(from`${tag}${attributesIn(scope)}`, body)]
  if (scope.dynamic) parents.push(flow(body, scope.inLoop ? body : bodyIn({ ...scope, inLoop: true }, depth - 1)))
  if (scope.box) parents.push(block(pick('Box', 'Box [title=&name]'), body))
  return lines(fc.oneof(leaves, ...parents), 3)
}

const DEPTH = 3
const meta = rarely(pick('>> meta [title="A <b> & c" lang=en]\n', '>> meta [\n  title=Home\n  description="x"\n]\n\n'))
const style = rarely(
  pick('>> style: { .one > p { color: red } }\n', '>> style: {\n  p::after { content: "}" }\n} <<\n'),
)
const documentOf = (body) => from`>> document:\n${body.map(indented)}\n${pick('<<', '<< document')}\n`

const staticBody = bodyIn({}, DEPTH)
const liveBody = (scope) =>
  from`${bodyIn({ ...scope, dynamic: true }, DEPTH)}\n> button [data-step on_press=@step]: Step <`

/** No script, so the page folds whole. */
const staticDocument = fc.oneof(from`${staticBody}\n`, from`${meta}${style}${documentOf(staticBody)}`)

/** State, references, control flow and components. A click on its `[data-step]` button changes all of its state. */
const dynamicDocument = fc.oneof(
  from`${meta}${SCRIPT}\n\n${style}${documentOf(liveBody({}))}`,
  from`>> component Page:\n${from`${SCRIPT}\n${style}${documentOf(liveBody({ box: true }))}`.map(indented)}<< component\n\n${BOX}\n`,
)

const anyDocument = fc.oneof(staticDocument, dynamicDocument)

module.exports = { anyDocument, dynamicDocument, staticDocument }
