// A route is the name of a page's file within the output, such as `posts/hello.html`.

/** `[name]`, or `[...name]` for a value that may hold slashes. */
const PARAM = /\[(\.\.\.)?([^[\]/]+)\]/g

// What no file system or no URL would keep as it is.
const UNFIT_SEGMENT = /^$|^\.|[<>:"/\\|?*\p{Cc}\p{Cs}]/u
const LONGEST_SEGMENT = 240

export const isFromData = (name: string): boolean => name.search(PARAM) >= 0

/** A source's route, with its brackets still in it. */
export const routeName = (name: string): string => name.replace(/\.jot$/i, '.html')

export const addressOf = (route: string, base: string): string =>
  base + route.split('/').map(encodeURIComponent).join('/')

export type Routed = { route: string } | { param: string; value: unknown }

/** The route of a source with these params, or the first param that cannot be part of one. */
export function routeOf(name: string, params: Record<string, unknown> = {}): Routed {
  let fault: Routed | undefined
  const route = routeName(name).replace(PARAM, (_, rest: string | undefined, param: string) => {
    const value = params[param]
    const text = typeof value === 'string' || Number.isFinite(value) ? String(value) : ''
    if ((rest ? text.split('/') : [text]).some(isUnfit)) fault ??= { param, value }
    return text
  })
  return fault ?? { route }
}

const isUnfit = (segment: string) => UNFIT_SEGMENT.test(segment) || Buffer.byteLength(segment) > LONGEST_SEGMENT

/** One spelling for all the names that are one file where case and Unicode normalisation do not count, as on macOS. */
export const foldName = (name: string): string => name.normalize('NFD').toUpperCase().toLowerCase()

/** Whether a source could give a route, before its pages are known. */
export function mayGive(name: string, route: string): boolean {
  const [first, ...others] = routeName(name).split(PARAM)
  return others.length === 0 ? route === first : route.startsWith(first) && route.endsWith(others.at(-1)!)
}

/** The files that a static host would try for a path, which has no leading slash. */
export function candidatesFor(pathname: string): string[] {
  if (pathname === '' || pathname.endsWith('/')) return [`${pathname}index.html`]
  return [pathname, `${pathname}.html`, `${pathname}/index.html`]
}

/** With a slash at each end. Of a whole URL only the path counts. */
export function normalizeBase(base = '/'): string {
  const { pathname } = new URL(base.replace(/^\/+/, '/'), 'http://site/')
  // A URL may hold these three as they are, but they would end a CSS `url()`.
  const escaped = pathname.replace(/['()]/g, (character) => `%${character.charCodeAt(0).toString(16)}`)
  return escaped.endsWith('/') ? escaped : `${escaped}/`
}
