// Which attributes hold addresses, and what each address becomes. The build and the browser share these rules.

/** A link to a `.jot` file leads to its page, and an address from the root starts at `base`. Safe to apply twice. */
export function siteAddress(address: string, base: string): string {
  const page = pageAddress(address)
  if (!/^\/(?![/\\])/.test(page)) return page
  const hasBase = page === address && page.replace(/[?#]|$/, '/').startsWith(base)
  return hasBase ? page : base + page.slice(1)
}

/** Turns the address of a `.jot` file into that of its page, unless it names a scheme or a host. */
export function pageAddress(address: string): string {
  return address.replace(/^(?!\/\/|[\w+.-]+:)([^?#]*)\.jot(?![^?#])/i, '$1.html')
}

/** How a value holds addresses. */
export type Syntax = keyof typeof PATTERNS | 'css'

/** In each pattern, the first group is what comes before an address, and the second is the address. */
const PATTERNS = {
  url: /^(\s*)([^]*\S)/,
  srcset: /([\s,]*)(\S*[^\s,])[^,]*/g,
  spaces: /()(\S+)/g,
  semicolons: /(\s*)([^;]+)/g,
  refresh: /^(\s*[\d.]+\s*[;,\s]\s*(?:url\s*=\s*)?['"]?)([^'"]+)/i,
}

/** The attributes of HTML and SVG that may hold addresses. Where tags are given, the value is text on any other. */
export const ADDRESS_ATTRIBUTES: Record<string, [syntax: Syntax, tags?: RegExp]> = {
  href: ['url'],
  'xlink:href': ['url'],
  src: ['url'],
  poster: ['url'],
  action: ['url'],
  formaction: ['url'],
  itemid: ['url'],
  data: ['url', /^object$/],
  cite: ['url', /^(blockquote|q|del|ins)$/],
  longdesc: ['url', /^(img|i?frame)$/],
  background: ['url', /^(body|t(able|head|body|foot|r|d|h))$/],
  srcset: ['srcset'],
  imagesrcset: ['srcset'],
  ping: ['spaces', /^a(rea)?$/],
  content: ['url', /^meta$/],
  from: ['url', /^animate$/],
  to: ['url', /^(animate|set)$/],
  values: ['semicolons', /^animate$/],
  style: ['css'],
  fill: ['css'],
  stroke: ['css'],
  filter: ['css'],
  mask: ['css'],
  cursor: ['css'],
  'clip-path': ['css'],
  'marker-start': ['css'],
  'marker-mid': ['css'],
  'marker-end': ['css'],
}

/** The names of the `meta` elements whose content is an address. */
const ADDRESS_META =
  /^((og|twitter):(image|video|audio|player)(:(src|stream))?|.*url|image|logo|thumbnail|msapplication-(.*(image|logo)|config))$/i

/** The syntax of an attribute, or undefined if it is text. Names are in lower case. `read` gives its neighbours. */
export function syntaxOf(
  tag: string,
  attribute: string,
  read: (name: string) => string | null | undefined,
): Syntax | undefined {
  if (!Object.hasOwn(ADDRESS_ATTRIBUTES, attribute)) return undefined
  const [syntax, tags] = ADDRESS_ATTRIBUTES[attribute]
  if (!tags) return syntax
  if (!tags.test(tag)) return undefined
  if (tag === 'meta') {
    if (read('http-equiv')?.toLowerCase() === 'refresh') return 'refresh'
    return ['name', 'property', 'itemprop'].some((key) => ADDRESS_META.test(read(key) ?? '')) ? syntax : undefined
  }
  const isAnimation = tag === 'animate' || tag === 'set'
  return !isAnimation || read('attributeName')?.endsWith('href') ? syntax : undefined
}

/** Replaces each address in an attribute's value. */
export function mapAddresses(
  value: string,
  syntax: Exclude<Syntax, 'css'>,
  change: (address: string) => string,
): string {
  return value.replace(PATTERNS[syntax], (match, before: string, address: string) => {
    return before + change(address) + match.slice(before.length + address.length)
  })
}
