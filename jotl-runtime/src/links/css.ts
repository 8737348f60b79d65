// The build reads CSS with a parser. That would double a small script, so the browser has this tokenizer instead.

/** A comment or an escape; a string; an unquoted `url()`; or a token that opens or closes a function or an import. */
const TOKEN = /\/\*[^]*?\*\/|\\.|(["'])((?:\\[^]|(?!\1)[^\\])*)\1|(url\(\s*)([^"')\s][^)]*)\)|([\w-]*\(|@import)|[);]/gi

const TAKES_ADDRESS = /^(url\(|(-webkit-)?image-set\(|@import)$/i

/** Replaces the address of each `url()`, `@import` and `image-set()`. */
export function mapCssAddresses(css: string, change: (address: string) => string): string {
  const open: string[] = []
  return css.replace(TOKEN, (token, quote?: string, quoted = '', url?: string, unquoted = '', opener?: string) => {
    if (url) return `${url}${change(unquoted)})`
    if (quote) return TAKES_ADDRESS.test(open.at(-1) ?? '') ? quote + change(quoted) + quote : token
    if (opener) open.push(opener)
    else if (token === ')' || token === ';') open.pop()
    return token
  })
}
