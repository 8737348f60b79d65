// The pages that the server shows in place of the user's. Whatever comes from a file or a request goes in as text.
import { isError, type Diagnostic } from 'babel-plugin-jotl/internal'
import { escapeHtml, writeDocument } from 'jotl-runtime/document'
import { count, describe } from '../terminal'

const STYLE = `:root { --jotl-rail: 60rem }
h1 { margin-top: 1em; font-size: var(--jotl-size-xl) }
section { margin: 1.5rem 0; padding-left: 1rem; border-left: 3px solid var(--jotl-danger) }
section > p { margin-bottom: .5rem; white-space: pre-wrap }
section > .caption { font-family: var(--jotl-font-mono) }`

function notice(title: string, content: string): string {
  return writeDocument({
    head: { meta: { lang: 'en', title }, sheets: [{ layer: 'inline', text: STYLE }] },
    body: `<main><h1>${escapeHtml(title)}</h1>${content}</main>`,
  })
}

export function errorPage(diagnostics: Diagnostic[]): string {
  const errors = diagnostics.filter(isError)
  const sections = describe(errors).map(({ text, diagnostic }) => {
    if (!diagnostic) return `<p>${escapeHtml(text)}</p>`
    const at = text.indexOf(`: ${diagnostic.message}`)
    const frame = text.slice(at + 2 + diagnostic.message.length).replace(/^\n+/, '')
    const message = escapeHtml(diagnostic.message).replace(/`([^`\n]+)`/g, '<code>$1</code>')
    return `<section><p class="caption">${escapeHtml(text.slice(0, at))}</p><p>${message}</p>${
      frame && `<pre tabindex="0">${escapeHtml(frame)}</pre>`
    }</section>`
  })
  const hint = '<p class="muted">The page comes back when you save the fix.</p>'
  return notice(`This page has ${count(errors.length, 'error')}`, sections.join('') + hint)
}

/** `pages` are the addresses that are known to exist. */
export function notFoundPage(address: string, pages: string[]): string {
  const items = pages.map(
    (page) => `<li><a href="${escapeHtml(page)}">${escapeHtml(decodeURIComponent(page))}</a></li>`,
  )
  const others = items.length > 0 ? `<p>These pages exist:</p><ul>${items.join('')}</ul>` : ''
  return notice('Not found', `<p>There is no page or file at <code>${escapeHtml(address)}</code>.</p>${others}`)
}

export const faultPage = (error: unknown): string =>
  notice('JOTL could not build this page', `<pre>${escapeHtml(String(error))}</pre>`)
