// The strings that a page's script and state hold, any of which may become an address in the browser.
import { walk } from 'babel-plugin-jotl/internal'
import { textPatterns } from './text-patterns'

/** The strings in a script. One that is put together at run time has a `HOLE` for each part that is computed. */
export function stringsInScript(code: string): string[] {
  const { parse } = require('@babel/parser') as typeof import('@babel/parser')
  const strings = new Set<string>()
  walk(parse(code, { sourceType: 'module', errorRecovery: true, attachComment: false }).program, (node) => {
    const isText = node.type === 'StringLiteral' || node.type === 'TemplateLiteral' || node.type === 'BinaryExpression'
    if (isText) for (const text of textPatterns(node)) strings.add(text)
  })
  return [...strings]
}

/** The strings and keys in JSON. */
export function stringsInJson(json: string): string[] {
  const strings = new Set<string>()
  JSON.parse(json, (key, value: unknown) => {
    strings.add(key)
    if (typeof value === 'string') strings.add(value)
    return value
  })
  return [...strings]
}
