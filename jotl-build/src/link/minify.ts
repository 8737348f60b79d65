import type { Head } from 'jotl-runtime/document'

export function minifyCss(css: string): string {
  const { transformSync } = require('esbuild') as typeof import('esbuild')
  return transformSync(css, { loader: 'css', minify: true, charset: 'utf8', logLevel: 'silent' }).code.trimEnd()
}

export function mapCss(head: Head, change: (css: string) => string): Head {
  return {
    ...head,
    sheets: head.sheets.map((sheet) => (sheet.layer === 'link' ? sheet : { ...sheet, text: change(sheet.text) })),
  }
}

/** A page's body has no spare white space to begin with. This takes the line breaks out of its head. */
export function joinHeadLines(html: string): string {
  const end = html.search(/<script|<body>/) + 1
  return html.slice(0, end).replaceAll('>\n<', '><') + html.slice(end)
}
