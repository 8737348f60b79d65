// A seeded page as data, which each language then spells in its own way.
//
// A node is a string, `{ value }` for a count that is shown, `{ when, children }` for a condition, or an element:
// `{ tag, attributes, children }`, perhaps with `title` (a count), `toggle` (a class that follows one) or `press`.

const WORDS = `the a of and to in for with on by river stone window garden signal market winter paper engine harbour
  lantern meadow copper thread valley orchard compass ribbon quiet early narrow golden steady distant simple hollow
  carries builds follows opens gathers measures returns shapes covers crosses 1905 42 café naïve`.split(/\s+/)

/** The share of elements that are dynamic. */
const DYNAMIC_SHARE = { static: 0, mixed: 0.1, dynamic: 0.8 }

function randomFrom(seed) {
  let state = seed * 7919 + 1
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32
}

/** A page of about `size` elements. `counts` is the number of its variables, each with a function that adds one. */
export function makePage(kind, size, seed = 1) {
  const random = randomFrom(seed)
  const between = (least, most) => least + Math.floor(random() * (most - least + 1))
  const pick = (list) => list[between(0, list.length - 1)]
  const some = (least, most, make) => Array.from({ length: between(least, most) }, make)
  const words = (least, most) => some(least, most, () => pick(WORDS)).join(' ')
  const counts = kind === 'static' ? 0 : Math.ceil(size / 100)
  const count = () => between(0, counts - 1)
  const isDynamic = () => random() < DYNAMIC_SHARE[kind]

  let elements = 0
  const plain = (tag, children = [], attributes = {}) => (elements++, { tag, attributes, children })

  function element(tag, children, attributes) {
    const node = plain(tag, children, attributes)
    if (!isDynamic()) return node
    const way = between(0, 2)
    if (way === 0 && typeof children.at(-1) === 'string') children.push(' ', { value: count() })
    else node[way === 1 ? 'toggle' : 'title'] = count()
    return node
  }

  function phrase() {
    if (isDynamic()) return { ...plain('button', [words(1, 2)]), press: count() }
    const tag = pick(['strong', 'em', 'code', 'a'])
    return plain(tag, [words(1, 3)], tag === 'a' ? { href: `https://example.com/${between(1, 999)}` } : {})
  }

  const sentence = (most) => [words(3, 14), ...some(0, most, () => [' ', phrase(), ` ${words(2, 12)}`]).flat()]
  const cells = (tag, length) =>
    plain(
      'tr',
      some(length, length, () => element(tag, [words(1, 3)])),
    )
  const paragraph = () => element('p', sentence(3))

  function table() {
    const width = between(2, 4)
    return plain('table', [
      plain('thead', [cells('th', width)]),
      plain(
        'tbody',
        some(2, 4, () => cells('td', width)),
      ),
    ])
  }

  const blocks = [
    ...Array(9).fill(paragraph),
    ...Array(3).fill(() => element(pick(['h2', 'h3']), [words(2, 6)])),
    ...Array(2).fill(() =>
      element(
        pick(['ul', 'ol']),
        some(2, 6, () => element('li', sentence(1))),
      ),
    ),
    () => element('blockquote', [paragraph()]),
    () =>
      plain('pre', [
        plain(
          'code',
          some(2, 5, () => `if (a < ${between(1, 99)}) say("${words(1, 3)}")\n`),
        ),
      ]),
    table,
  ]

  function block(previous) {
    // Markdown would join two lists of a kind.
    const node = /^[uo]l$/.test(previous?.tag) ? paragraph() : pick(blocks)()
    return isDynamic() && random() < 0.3 ? { when: count(), children: [node] } : node
  }

  /** Up to `most` nodes, and at least one, while the page has room. */
  function fill(most, make) {
    const nodes = []
    do nodes.push(make(nodes.at(-1)))
    while (nodes.length < most && elements < size)
    return nodes
  }

  // Solid's preset slows with the square of a run of siblings, so a flat page would flatter us.
  const section = () => plain('section', fill(between(6, 14), block))
  const article = () => plain('article', fill(between(6, 14), section))
  return { counts, body: fill(Infinity, article) }
}

export const eachCount = ({ counts }, line) => Array.from({ length: counts }, (_, index) => line(index)).join('\n')

export const isBlock = (node) =>
  node.when !== undefined || /^(p|h\d|[uo]l|li|article|section|blockquote|pre|t[a-z]+)$/.test(node.tag)

export const indent = (text) => text.replace(/^(?=.)/gm, '  ')

export const codeOf = (pre) => pre.children[0].children.join('')
