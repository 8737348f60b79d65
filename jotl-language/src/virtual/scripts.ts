// Scripts, imports and exports.
import type * as t from '@babel/types'
import { findAttribute, findShorthands, notesOf, spanOf, stringOf, type Span } from 'babel-plugin-jotl/internal'
import { copyBroken, copyEdited, editsIn, insert, type Edit } from './code'
import { textRangeOf } from './component'
import { HELPER_MODULE, type Generator } from './generator'
import { directivesOf, holds, type Section } from './outline'
import { ALL } from './writer'

const remove = ({ start, end }: Span): Edit => ({ start, end, text: '' })

const functionKeywords = (source: string, range: Span): Edit[] =>
  findShorthands(source, range).map(({ methodStart }) => {
    const modifier = /^async\s+(?!\()/.exec(source.slice(methodStart, methodStart + 80))
    return insert(methodStart + (modifier?.[0].length ?? 0), 'function ')
  })

/** Writes a section's scripts, without the statements that have been `hoisted` out of them. */
export function writeScripts(section: Section, hoisted: t.Node[], generator: Generator): void {
  const { out, outline } = generator
  for (const node of directivesOf(section, 'script')) {
    const range = notesOf(node).content!
    const inside = (each: t.Node): boolean => holds(range, each.start!)
    const statements = section.statements.filter(inside)
    const edits = functionKeywords(outline.source, range)
    const isBroken = outline.incomplete && statements.length === 0 && !outline.imports.some(inside)
    const javascript = stringOf(findAttribute(node.openingElement.attributes, 'type')) === 'javascript'
    if (isBroken) copyBroken(generator, range, edits)
    else {
      const kept = statements.filter((statement) => !hoisted.includes(statement))
      const moved = hoisted.map((each) => ({ ...spanOf(each), text: ';' }))
      const changes = [...moved, ...helperImports(generator), ...kept.flatMap((each) => editsIn(each, generator))]
      copyEdited(generator, range, [...edits, ...changes], { ...ALL, javascript })
    }
    out.write('\n;\n')
  }
}

/** The parser gives up on a script with an open bracket, but that is just where its author wants help. */
export function writeUnclosedScript(generator: Generator): void {
  const { source, diagnostics, incomplete } = generator.outline
  const brace = diagnostics.findLast(({ code }) => code === 'unclosed-code')?.loc.start.index
  if (!incomplete || brace === undefined) return
  if (!/^>>[ \t]*script\b/.test(source.slice(source.lastIndexOf('>>', brace), brace))) return
  const length = source.slice(brace).search(/\}?\s*^[ \t]*(>>|<<)/m)
  const range = { start: brace + 1, end: length < 1 ? source.length : brace + length }
  copyBroken(generator, range, functionKeywords(source, range))
  generator.out.write('\n;\n')
}

/** The compiler accepts `import { signal } from 'solid-js'`, which has no such export. */
function helperImports({ names, outline }: Generator): Edit[] {
  return (names?.helpers ?? []).flatMap(({ specifier }) => {
    if (!specifier) return []
    const comma = /^\s*,/.exec(outline.source.slice(specifier.end, specifier.end + 80))
    return remove({ start: specifier.start, end: specifier.end + (comma?.[0].length ?? 0) })
  })
}

export function writeHelpers({ out, names }: Generator): void {
  // With `typeof module.name`, TypeScript would follow the script's own calls to find the type, and go round in a circle.
  for (const { name, helper } of names?.helpers ?? []) {
    out.write(`declare const ${name}: (typeof import('${HELPER_MODULE}'))['${helper}'];\n`)
  }
}

export function writeImport(node: t.ImportDeclaration, generator: Generator): void {
  const { out, outline } = generator
  const { source } = outline
  if (notesOf(node).directive !== 'import') {
    copyEdited(generator, spanOf(node), helperImports(generator))
    return out.write('\n')
  }
  const colon = source.indexOf(':', source.indexOf(']', node.source.end!))
  out.blame(spanOf(node), () => {
    out.write('import ')
    if (colon >= 0 && colon < node.end!) {
      const clause = { start: colon + 1, end: node.end! }
      copyEdited(generator, clause, [...outline.comments.map(remove), ...helperImports(generator)])
      out.write(/\{[^}]*$/.test(source.slice(clause.start, clause.end)) ? '} from ' : ' from ')
    }
    const path = textRangeOf(node.source, source)
    out.blame(spanOf(node.source), () => {
      const quote = path.start > node.source.start! ? source[node.source.start!] : '"'
      out.write(quote)
      out.copy(path)
      out.write(quote)
    })
  })
  out.write('\n')
}

/** Writes each `>> export`. A component is exported already, so there it is only a mention. */
export function writeExports(generator: Generator): void {
  const { out, outline } = generator
  const components = new Set(outline.components.map(({ id }) => id!.name))
  for (const node of outline.top.statements) {
    if (node.type !== 'ExportNamedDeclaration' || notesOf(node).directive !== 'export') continue
    for (const specifier of node.specifiers as t.ExportSpecifier[]) {
      const repeats = components.has(specifier.local.name) && specifier.local.start === specifier.exported.start
      out.write(repeats ? 'void ' : 'export { ')
      out.copy(spanOf(specifier))
      out.write(repeats ? ';\n' : ' };\n')
    }
  }
}
