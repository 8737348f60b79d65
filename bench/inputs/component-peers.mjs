// Solid's JSX and Svelte, which differ only in how they spell what is dynamic.
import { codeOf, eachCount, indent, isBlock } from './page.mjs'

function markup(node, spelling) {
  if (typeof node === 'string') return node
  if (node.value !== undefined) return `{${spelling.read(node.value)}}`
  const { tag, children, title, toggle, press } = node
  if (tag === 'pre') return `<pre><code>${spelling.code(codeOf(node))}</code></pre>`
  const parts = children.map((child) => markup(child, spelling))
  const content = isBlock(children[0]) ? `\n${indent(parts.join('\n'))}\n` : parts.join('')
  if (node.when !== undefined) return spelling.when(`${spelling.read(node.when)} < 1`, content)
  const attributes = [
    node.attributes?.href && `href="${node.attributes.href}"`,
    title !== undefined && `title={${spelling.read(title)}}`,
    toggle !== undefined && spelling.toggle(`${spelling.read(toggle)} % 2 === 1`),
    press !== undefined && `${spelling.click}={add${press}}`,
  ]
  return `<${[tag, ...attributes.filter(Boolean)].join(' ')}>${content}</${tag}>`
}

const SOLID = {
  read: (index) => `n${index}()`,
  when: (test, content) => `<Show when={${test}}>${content}</Show>`,
  toggle: (test) => `classList={{ odd: ${test} }}`,
  click: 'onClick',
  code: (text) => `{${JSON.stringify(text)}}`,
}

const SVELTE = {
  read: (index) => `n${index}`,
  when: (test, content) => `{#if ${test}}${content}{/if}`,
  toggle: (test) => `class:odd={${test}}`,
  click: 'onclick',
  code: (text) => text.replace(/[<\n]/g, (character) => `&#${character.charCodeAt(0)};`),
}

const main = ({ body }, spelling) => markup({ tag: 'main', children: body }, spelling)

export function jsx(page) {
  const state = eachCount(
    page,
    (n) => `const [n${n}, setN${n}] = createSignal(0)\nfunction add${n}() { setN${n}((value) => value + 1) }`,
  )
  const body = `${state}\nreturn (\n${indent(main(page, SOLID))}\n)`
  return `import { createSignal, Show } from 'solid-js'\n\nexport default function Page() {\n${indent(body)}\n}\n`
}

export function svelte(page) {
  const state = eachCount(page, (n) => `let n${n} = $state(0)\nfunction add${n}() { n${n}++ }`)
  return `${state && `<script>\n${indent(state)}\n</script>\n\n`}${main(page, SVELTE)}\n`
}
