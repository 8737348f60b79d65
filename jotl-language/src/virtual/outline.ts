// A parsed file by its directives. Unlike the compiler's `Module`, it keeps all that a half-typed file has.
import type * as t from '@babel/types'
import {
  fileNotesOf,
  notesOf,
  parseFile,
  Reporter,
  spanOf,
  tagOf,
  type Diagnostic,
  type Span,
} from 'babel-plugin-jotl/internal'

/** The top level of a file, or one `>> component`. */
export interface Section extends Span {
  /** A component's name. */
  id?: t.Identifier
  /** Its `<jotl:…>` elements, in order. */
  directives: t.JSXElement[]
  /** What its scripts hold, without imports, and its `>> export`s. */
  statements: t.Statement[]
}

export interface Outline {
  source: string
  program: t.Program
  top: Section
  components: Section[]
  imports: t.ImportDeclaration[]
  comments: Span[]
  /** What the parser has found. */
  diagnostics: Diagnostic[]
  /** Whether a script, or the rest of the file, could not be read. */
  incomplete: boolean
}

export const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end

/** The names that a pattern declares. */
export function boundIn(node: t.Node | null): t.Identifier[] {
  switch (node?.type) {
    case 'Identifier':
      return [node]
    case 'ArrayPattern':
      return node.elements.flatMap(boundIn)
    case 'ObjectPattern':
      return node.properties.flatMap((each) => boundIn(each.type === 'RestElement' ? each : each.value))
    case 'AssignmentPattern':
      return boundIn(node.left)
    default:
      return node?.type === 'RestElement' ? boundIn(node.argument) : []
  }
}

export const directivesOf = ({ directives }: Section, name: string): t.JSXElement[] =>
  directives.filter((node) => tagOf(node) === `jotl:${name}`)

/** What stands between the braces of each of these directives. */
export const bodiesIn = (section: Section, name: string): Span[] =>
  directivesOf(section, name).flatMap((node) => notesOf(node).content ?? [])

/** Whether an offset lies in a script, a style or a props type, where nothing is markup. */
export const isInCode = ({ top, components }: Outline, offset: number): boolean =>
  [top, ...components].some((section) =>
    ['script', 'style', 'props'].some((name) => bodiesIn(section, name).some((body) => holds(body, offset))),
  )

export function readOutline(source: string): Outline {
  const file = parseFile(new Reporter(source, ''))
  const { program } = file
  const { comments, diagnostics, incomplete } = fileNotesOf(file)!
  const components = program.body.filter(isComponent).map((node) => {
    const { id, body } = (node as t.ExportNamedDeclaration).declaration as t.FunctionDeclaration
    return { ...readSection(spanOf(node), body.body), id: id! }
  })
  const imports = program.body.filter((node) => node.type === 'ImportDeclaration')
  const rest = program.body.filter((node) => node.type !== 'ImportDeclaration' && !isComponent(node))
  const top = readSection(spanOf(program), rest)
  return { source, program, top, components, imports, comments, diagnostics, incomplete }
}

const isComponent = (node: t.Statement): boolean => notesOf(node).directive === 'component'

function readSection(range: Span, body: t.Statement[]): Section {
  const section: Section = { ...range, directives: [], statements: [] }
  for (const node of body) {
    const expression = node.type === 'ExpressionStatement' ? node.expression : undefined
    if (expression?.type === 'JSXElement') section.directives.push(expression)
    else section.statements.push(node)
  }
  return section
}

/** The name in a closer such as `< Card`, if the block has one. */
export function closerNameOf(node: t.JSXElement, source: string): Span | undefined {
  const { form, content } = notesOf(node)
  const tag = tagOf(node)
  const opening = form === 'block' && content && /^<[ \t]+/.exec(source.slice(content.end, node.end!))
  const start = opening ? content.end + opening[0].length : -1
  return opening && source.startsWith(tag, start) ? { start, end: start + tag.length } : undefined
}
