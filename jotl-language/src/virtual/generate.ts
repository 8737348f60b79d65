// The TypeScript that stands for a .jot file. It is only ever checked, never run.
import type * as t from '@babel/types'
import { notesOf, spanOf } from 'babel-plugin-jotl/internal'
import type { Analysis } from './analysis'
import { valueIn, writeUse } from './attributes'
import { HELPER_MODULE, type Generator } from './generator'
import { writeChildren, writeScope } from './markup'
import { bodiesIn, directivesOf, holds, type Outline, type Section } from './outline'
import { writeAliases } from './parameters'
import { writePropsType } from './props'
import { writeExports, writeHelpers, writeImport, writeScripts, writeUnclosedScript } from './scripts'
import { OWN, Writer } from './writer'

export function generate(outline: Outline, analysis: Analysis): Generator {
  const out = new Writer(outline.source)
  const generator: Generator = { ...analysis, out, outline, guards: [], scopes: [], props: new Map() }
  const { top, components, imports } = outline
  const scripts = bodiesIn(top, 'script')
  const hoisted = imports.filter((node) => !scripts.some((script) => holds(script, node.start!)))
  const [document] = directivesOf(top, 'document')

  const first = Math.min(...[...imports, ...top.directives, ...components].map(({ start }) => start!))
  if (first < Infinity && !(document && notesOf(document).loose)) {
    generator.imports = outline.source.lastIndexOf('>>', first)
    out.mark(generator.imports, { completion: true, navigation: true, passive: true })
  }
  out.write('\n')
  for (const node of hoisted) writeImport(node, generator)
  writeScripts(top, [], generator)
  writeExports(generator)
  for (const component of components) writeComponent(component, hoisted, generator)
  if (components.length > 0) {
    // Their `>> meta` reads the props of whichever is the page.
    writeMarkup(top, generator, 'props: any')
    out.write(`export { ${components[0].id!.name} };\n`)
  } else if (document) writeDefault(document, generator)
  else writeMarkup(top, generator)
  writeUnclosedScript(generator)
  writeHelpers(generator)
  out.write(`import * as ${OWN} from '${HELPER_MODULE}';\n`)
  return generator
}

function writeDefault(document: t.JSXElement, generator: Generator): void {
  const { out, outline } = generator
  const { start } = spanOf(document)
  out.write('export function ')
  out.writeFor({ start, end: start }, 'Default', { navigation: { shouldRename: () => false } })
  out.write('(props: ')
  writePropsType(outline.top, generator)
  out.write(`): ${OWN}.Content {\n`)
  writeMarkup(outline.top, generator)
  out.write('}\nexport default Default;\ndeclare const props: Parameters<typeof Default>[0];\n')
}

function writeComponent(section: Section, imports: t.Node[], generator: Generator): void {
  const { out, outline } = generator
  const id = section.id!
  const types = typesForProps(section, outline.source)
  for (const node of types) {
    out.copy(spanOf(node))
    out.write('\n')
  }
  // Declared as the default, it is renamed together with each default import of the same name.
  out.write(section === outline.components[0] ? 'export default function ' : 'export function ')
  out.writeFor(spanOf(id), id.name, { verification: true, semantic: true, navigation: true })
  out.write('(props: ')
  writePropsType(section, generator)
  out.write(`): ${OWN}.Content {\n`)
  writeScripts(section, [...imports, ...types], generator)
  writeMarkup(section, generator)
  out.write('}\n')
}

/** The types of a component's script must stand outside it if its props name one. */
function typesForProps(section: Section, source: string): t.Node[] {
  const types = section.statements.filter(
    (node) => node.type === 'TSTypeAliasDeclaration' || node.type === 'TSInterfaceDeclaration',
  )
  const words = bodiesIn(section, 'props').flatMap(({ start, end }) => source.slice(start, end).split(/[^\w$]+/))
  return types.some(({ id }) => words.includes(id.name)) ? types : []
}

/** In a function declaration, a `let` has its declared type, and not that of the value which it starts with. */
function writeMarkup(section: Section, generator: Generator, parameter = ''): void {
  const { out, outline, names } = generator
  const unwrapped = [...(names?.uses.values() ?? [])]
    .filter(({ role, start }) => role === 'unwrapped' && holds(section, start))
    .map(({ start, end }) => outline.source.slice(start, end))
  out.write(`function ${OWN}Markup(${parameter}) {\n`)
  writeAliases(unwrapped, generator)
  writeScope(section, generator)
  for (const meta of directivesOf(section, 'meta')) {
    for (const attribute of meta.openingElement.attributes) writeUse(valueIn(attribute), generator)
  }
  for (const document of directivesOf(section, 'document')) writeChildren(document.children, generator)
  out.write('}\n')
}
