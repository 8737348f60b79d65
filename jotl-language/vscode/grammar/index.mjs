// The source of syntaxes/jotl.tmLanguage.json, which `npm run grammar` writes.
import { code, injections } from './code.mjs'
import { include } from './parts.mjs'
import { structure } from './structure.mjs'
import { text } from './text.mjs'

export const grammar = {
  name: 'JOTL',
  scopeName: 'source.jotl',
  fileTypes: ['jot'],
  patterns: include('#directive', '#body'),
  injections,
  repository: { ...structure, ...text, ...code },
}
