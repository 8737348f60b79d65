// The parts of a tsconfig.json that say where imports lead.
import fs from 'node:fs'
import path from 'node:path'
import type * as t from '@babel/types'

export interface TypeScriptConfig {
  /** The files that it extends by their paths. */
  bases: string[]
  /** The patterns of `paths`, each with the absolute patterns that it tries in turn. */
  aliases: Alias[]
}

export type Alias = [pattern: string, targets: string[]]

/** A file that is missing or malformed says nothing. */
export function readTypeScriptConfig(file: string): TypeScriptConfig {
  const folder = path.dirname(file)
  const config = propertiesOf(parse(file))
  const bases = stringsOf(config.get('extends'))
    .filter((name) => name.startsWith('.') || path.isAbsolute(name))
    .map((name) => path.resolve(folder, name.endsWith('.json') ? name : `${name}.json`))
  const options = propertiesOf(config.get('compilerOptions'))
  const [baseUrl = '.'] = stringsOf(options.get('baseUrl'))
  const aliases = Array.from(propertiesOf(options.get('paths')), ([pattern, targets]): Alias => {
    return [pattern, stringsOf(targets).map((target) => path.resolve(folder, baseUrl, target))]
  })
  return { bases, aliases }
}

/** If `text` fits a pattern with at most one `*`, gives `targets` with what the star stood for. */
export function substitute(text: string, pattern: string, targets: string[]): string[] {
  const [before, after] = pattern.split('*')
  if (after === undefined) return text === pattern ? targets : []
  if (!text.startsWith(before) || !text.endsWith(after)) return []
  const matched = text.slice(before.length, text.length - after.length)
  return targets.map((target) => path.normalize(target.replace('*', () => matched)))
}

/** The file may have comments and trailing commas, so `JSON.parse` cannot read it. */
function parse(file: string): t.Node | undefined {
  if (!fs.existsSync(file)) return undefined
  const { parseExpression } = require('@babel/parser') as typeof import('@babel/parser')
  try {
    return parseExpression(fs.readFileSync(file, 'utf8'))
  } catch {
    return undefined
  }
}

function propertiesOf(node: t.Node | undefined): Map<string, t.Node> {
  const properties = new Map<string, t.Node>()
  for (const property of node?.type === 'ObjectExpression' ? node.properties : []) {
    if (property.type === 'ObjectProperty') properties.set(stringsOf(property.key)[0], property.value)
  }
  return properties
}

/** A string, or those of an array. */
function stringsOf(node: t.Node | null | undefined): string[] {
  if (node?.type === 'ArrayExpression') return node.elements.flatMap(stringsOf)
  return node?.type === 'StringLiteral' ? [node.value] : []
}
