// What can be said of a tag or an attribute: the compiler's tables, and MDN's data for plain HTML.
import type * as t from '@babel/types'
import {
  describeLayoutAttributes,
  findAttribute,
  layoutAttribute,
  stringOf,
  tagOf,
  VOCABULARY,
} from 'babel-plugin-jotl/internal'

export interface AttributeHelp {
  name: string
  about?: string
  values?: string[]
}

interface HtmlEntry {
  name: string
  description?: string | { value: string }
  valueSet?: string
}

interface HtmlData {
  tags: (HtmlEntry & { attributes: HtmlEntry[] })[]
  globalAttributes: HtmlEntry[]
  valueSets: { name: string; values: { name: string }[] }[]
}

const html = (): HtmlData => require('@vscode/web-custom-data/data/browsers.html-data.json')

const textOf = (entry?: HtmlEntry): string | undefined =>
  typeof entry?.description === 'object' ? entry.description.value : entry?.description

export const aboutTag = (tag: string): string | undefined =>
  VOCABULARY.get(tag)?.about ?? textOf(html().tags.find(({ name }) => name === tag))

export const DIRECTIVE_HELP: Record<string, string> = {
  document: 'The markup of the file or the component.',
  meta: "The page's title and what else goes in its head.",
  style: 'CSS. In a component it applies only to the elements that the component writes.',
  script: 'TypeScript. A `let` at its top level is state.',
  import: 'Takes components, functions or data from another file.',
  export: 'Exports names of the top-level script.',
  component: 'Declares a component, which the file exports.',
  props: 'The type of `props`.',
}

export const FLOW_HELP: Record<string, string> = {
  if: 'Shows its content while a condition holds.',
  elif: 'Another condition, for when those before it do not hold.',
  else: 'Shows when no condition holds, or when a list is empty.',
  for: 'Shows its content for each row of a list: `~ for (&rows as $row, $index)`.',
}

const named = (names: string, about?: string): AttributeHelp[] => names.split(' ').map((name) => ({ name, about }))

const DIRECTIVE_ATTRIBUTES: Record<string, AttributeHelp[]> = {
  'jotl:meta': [
    { name: 'title', about: "The page's title." },
    ...named('icon canonical', 'An address, which becomes a `link` in the head.'),
    { name: 'scale', about: "The viewport's initial scale." },
    { name: 'lang', about: "The page's language, set on `html`." },
    { name: 'dir', about: 'The direction of the text, set on `html`.', values: ['ltr', 'rtl', 'auto'] },
    ...named('description charset author keywords robots', 'Becomes a `meta` in the head.'),
    ...named('og_title og_description og_image og_url og_type twitter_card', 'For previews of a shared link.'),
  ],
  'jotl:style': [
    { name: 'ref', about: 'The address of a stylesheet to link.' },
    { name: 'preset', about: 'Whether the page gets the preset stylesheet.', values: ['base', 'none'] },
    { name: 'global', about: "Lets a component's rules apply to the whole page." },
    { name: 'type', values: ['css'] },
  ],
  'jotl:script': [{ name: 'type', about: "The script's language.", values: ['typescript', 'javascript'] }],
}

const EVENTS = `input change submit focus blur key_down key_up dbl_click mouse_enter mouse_leave pointer_down pointer_up
  pointer_move scroll toggle load error reset drag_start drag_over drop`.split(/\s+/)

const ON_ANY_ELEMENT: AttributeHelp[] = [
  { name: 'on_press', about: 'Runs on a click.' },
  ...EVENTS.map((event) => ({ name: `on_${event}`, about: `Runs on the DOM event \`${event.replaceAll('_', '')}\`.` })),
  { name: 'class', about: 'Classes, added to those of the tag. `class:name=&flag` toggles one.' },
  { name: 'style', about: 'Classes, or inline CSS if it is an object or reads as declarations.' },
  { name: 'ref', about: 'A variable to assign the element to, or a function to call with it.' },
  { name: 'key', about: "On the root of a loop's body: what keeps a row the same when the list is replaced." },
  { name: 'slot', about: 'The prop of the component around it that this element goes to.' },
]

const CONTROLS = ['input', 'select', 'textarea']

/** The HTML element that gets the attributes of a written one. */
function htmlTagOf(element: t.JSXElement): string {
  const tag = tagOf(element)
  if (tag !== 'field') return tag === 'jotl:item' ? 'li' : (VOCABULARY.get(tag)?.html ?? tag)
  const type = stringOf(findAttribute(element.openingElement.attributes, 'type')) ?? ''
  return CONTROLS.includes(type) ? type : 'input'
}

function htmlAttributes(tag: string): AttributeHelp[] {
  const { tags, globalAttributes, valueSets } = html()
  const entries = [...(tags.find(({ name }) => name === tag)?.attributes ?? []), ...globalAttributes]
  return entries
    .filter(({ name }) => !name.startsWith('on'))
    .map((entry) => ({
      name: entry.name,
      about: textOf(entry),
      values: valueSets.find(({ name }) => name === entry.valueSet)?.values.map(({ name }) => name),
    }))
}

function ownAttributes(tag: string): AttributeHelp[] {
  const { attributes = {}, renames = {} } = VOCABULARY.get(tag) ?? {}
  const inputTypes = htmlAttributes('input').find(({ name }) => name === 'type')?.values ?? []
  const values: Record<string, string[]> = { level: [...'123456'], type: [...inputTypes, 'select', 'textarea'] }
  return [
    ...Object.entries(attributes).map(([name, about]) => ({ name, about, values: values[name] })),
    ...Object.entries(renames).map(([name, to]) => ({ name, about: `Becomes \`${to}\`.` })),
  ]
}

/** The attributes that an element or a directive takes, the most particular first. */
export function attributesOf(element: t.JSXElement): AttributeHelp[] {
  const written = tagOf(element)
  if (written === 'slot') return ownAttributes(written)
  if (written.startsWith('jotl:') && written !== 'jotl:item') return DIRECTIVE_ATTRIBUTES[written] ?? []
  const tag = htmlTagOf(element)
  const layout = describeLayoutAttributes()
    .filter(({ name }) => layoutAttribute(name, tag))
    .map(({ name, description, values, takes }) => {
      const all = [...values.map((value) => `\`${value}\``), ...(takes ? [takes] : [])].join(', ')
      return { name, values, about: `${description} It takes ${all}.` }
    })
  const bind = CONTROLS.includes(tag) ? named('bind', 'Keeps the control and a variable in step.') : []
  const all = [...ownAttributes(written), ...bind, ...layout, ...ON_ANY_ELEMENT, ...htmlAttributes(tag)]
  return all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index)
}
