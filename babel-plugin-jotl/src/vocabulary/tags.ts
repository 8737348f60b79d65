/** What a variant does: it adds a class, picks another element, or neither when it names the default. */
export interface Variant {
  class?: string
  html?: string
}

/** One tag of the vocabulary. This table feeds the compiler, the editor's help and spec/ELEMENT_MAPPING.md. */
export interface Tag {
  /** The element that it gives. */
  html: string
  class?: string
  variants?: Record<string, Variant>
  /** Attributes that HTML calls something else. */
  renames?: Record<string, string>
  /** The element that each `- item` in it gives. */
  item?: string
  /** Attributes that the tag reads itself, and what they do. */
  attributes?: Record<string, string>
  /** What it is for, and whatever the fields above cannot say. */
  about: string
}

const classes = (...names: string[]): Record<string, Variant> =>
  Object.fromEntries(names.map((name) => [name, { class: name }]))

const box = (name: string, about: string): Tag => ({ html: 'div', class: `jotl-${name}`, about })

const TAGS: Record<string, Tag> = {
  heading: {
    html: 'h1',
    variants: Object.fromEntries([1, 2, 3, 4, 5, 6].map((level) => [level, { html: `h${level}` }])),
    attributes: { level: 'The level, from 1 to 6.' },
    about: 'A heading.',
  },
  text: { html: 'p', variants: { ...classes('lead', 'muted', 'caption'), body: {} }, about: 'A paragraph.' },
  section: { html: 'section', about: 'A part of a page.' },
  nav: { html: 'nav', variants: classes('sticky'), about: 'Navigation.' },
  header: { html: 'header', about: 'The top of a page or section.' },
  footer: { html: 'footer', about: 'The bottom of a page or section.' },
  aside: { html: 'aside', about: 'Content beside the main thread.' },
  main: { html: 'main', about: "The page's main content." },
  article: { html: 'article', about: 'A piece that stands alone.' },
  form: { html: 'form', about: 'A form.' },
  table: { html: 'table', about: 'A table. Its rows, components and slots share one `tbody`.' },
  strong: { html: 'strong', about: 'Bold text, as `**text**` gives.' },
  em: { html: 'em', about: 'Italic text, as `_text_` gives.' },
  span: { html: 'span', about: 'A stretch of text.' },
  block: { html: 'div', about: 'A plain box.' },
  stack: box('stack', 'Children above one another.'),
  group: box('group', 'Children beside one another.'),
  grid: box('grid', 'Children in columns.'),
  brand: box('brand', "A site's name or logo."),
  spacer: box('spacer', 'Empty space.'),
  card: { ...box('card', 'A panel.'), variants: classes('elevated', 'bordered', 'flat') },
  button: {
    html: 'button',
    variants: {
      ...classes('primary', 'secondary', 'ghost', 'danger'),
      sm: { class: 'jotl-size-sm' },
      md: { class: 'jotl-size-md' },
      lg: { class: 'jotl-size-lg' },
    },
    about: 'A button.',
  },
  badge: {
    html: 'span',
    class: 'jotl-badge',
    variants: classes('info', 'success', 'warning', 'danger'),
    about: 'A small label.',
  },
  list: {
    html: 'ul',
    item: 'li',
    variants: { bullet: {}, number: { html: 'ol' }, none: { class: 'list-none' } },
    about: 'A list. One that follows an item belongs to that item.',
  },
  links: { html: 'ul', item: 'li', about: 'A list of links.' },
  link: { html: 'a', renames: { url: 'href' }, about: 'A link, around text or blocks.' },
  columns: {
    html: 'thead',
    item: 'th',
    about: "A table's header, `thead > tr`. An item takes `key`, which becomes `data-key`, and `label`.",
  },
  row: {
    html: 'tr',
    item: 'td',
    about:
      "A table's row, also when it holds items at a component's root. Elsewhere it is `div.jotl-row`, and its items are `div`s.",
  },
  code: { html: 'code', about: 'Code. As a block it is `pre > code`, and keeps its white space.' },
  image: { html: 'img', renames: { url: 'src' }, about: 'An image. It needs `alt`.' },
  avatar: { html: 'img', class: 'jotl-avatar', renames: { url: 'src' }, about: 'A small round image.' },
  icon: { html: 'i', class: 'icon', renames: { name: 'data-icon' }, about: 'An icon.' },
  time: { html: 'time', renames: { value: 'datetime' }, about: 'A date or time.' },
  break: { html: 'br', about: 'A line break.' },
  divider: { html: 'hr', about: 'A rule between parts.' },
  field: {
    html: 'label',
    attributes: {
      label: 'The label, in place of content.',
      type: '`textarea`, `select` or the type of an `input`. It is `text` by default.',
      options: 'For a select: a list of values, or of `{ value, label }`.',
      help: 'A hint, shown after the control in `small.jotl-help`.',
    },
    about:
      'A label around a control. Any other attribute goes to the control, and the items of a select are its options.',
  },
  slot: {
    html: '',
    attributes: { name: 'The prop to show. It is `children` by default.' },
    about: "Shows a component's content, or its own when there is none. It adds no element.",
  },
}

export const VOCABULARY: ReadonlyMap<string, Tag> = new Map(Object.entries(TAGS))
