import { code, table } from './table.mjs'

const INTRODUCTION = `These are JOTL's own tags. Every other HTML, SVG and MathML element is a tag under its own name, and
inside \`svg\` the SVG element wins when both have the same one. [The rulebook](RULEBOOK.md#3-elements) has the syntax.`

const selectorOf = (tag) => (tag.html ? code(tag.class ? `${tag.html}.${tag.class}` : tag.html) : 'none')
const htmlOf = (tag) => (tag.item ? `${selectorOf(tag)}, items ${code(tag.item)}` : selectorOf(tag))

function effectOf(variant) {
  if (variant.html) return `the element ${code(variant.html)}`
  return variant.class ? `the class ${code(variant.class)}` : 'the same as no variant'
}

const variantRows = ([name, { variants = {} }]) =>
  Object.entries(variants).map(([variant, effect]) => [code(`${name}.${variant}`), effectOf(effect)])

const attributeRows = ([name, { renames = {}, attributes = {} }]) => [
  ...Object.entries(renames).map(([from, to]) => [code(name), code(from), `Becomes ${code(to)}.`]),
  ...Object.entries(attributes).map(([attribute, about]) => [code(name), code(attribute), about]),
]

export function elementsPage({ VOCABULARY }) {
  const tags = [...VOCABULARY]
  return [
    '# Element mapping',
    INTRODUCTION,
    '## Tags',
    table(
      ['Tag', 'HTML', 'Notes'],
      tags.map(([name, tag]) => [code(name), htmlOf(tag), tag.about]),
    ),
    '## Variants',
    'Variants can be chained, as in `button.primary.lg`. One that is not listed becomes a class, with a warning.',
    table(['Written', 'Gives'], tags.flatMap(variantRows)),
    '## Attributes',
    'Any attribute that is not listed here follows [the general rules](RULEBOOK.md#6-attributes).',
    table(['Tag', 'Attribute', 'Meaning'], tags.flatMap(attributeRows)),
  ]
}
