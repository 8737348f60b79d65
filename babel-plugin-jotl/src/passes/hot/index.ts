// Hot reload. It runs only under a development server, on a file that is otherwise finished, and gives:
//
//   const $hot = hotModule({ script, components, exposes, sheets }, import.meta.hot)
//   const Counter = $hot.component('Counter', { script, view }, (props, $kept) => {
//     const [n, setN] = $kept.state('n', 'digest', () => createSignal(0))
//     $kept.view(() => <button>{n()}</button>)
//   })
//   …the top-level script, through `$hot.kept`…
//   $hot.apply()
import { optionalCallExpression, optionalMemberExpression } from '@babel/types'
import type * as t from '@babel/types'
import type { Context } from '../../context'
import type { ComponentFunction } from '../../module'
import {
  array,
  arrow,
  at,
  block,
  boolean,
  call,
  identifier,
  keyOf,
  member,
  object,
  statement,
  string,
  walk,
} from '../../nodes'
import { foreignImportsOf, wrapForeignComponents } from './foreign'
import { describePart, importsOf, namesIn, type Imports } from './parts'
import { constant, keepScript } from './script'
import { liftSheets } from './sheets'

export function prepareHotReload(program: t.Program, functions: ComponentFunction[], context: Context): void {
  const name = context.freshName('$hot')
  const hot = (step: string) => member(identifier(name), step)
  const imports = importsOf(program, context)
  const sheets = liftSheets(program, hot, context)

  const declarations = new Set<t.Node | null | undefined>(functions.map(({ declaration }) => declaration))
  const isComponentExport = (node: t.Statement) =>
    (node.type === 'ExportNamedDeclaration' && declarations.has(node.declaration)) ||
    (node.type === 'ExportDefaultDeclaration' && functions.length > 0)
  const rest = program.body.filter((node) => node.type !== 'ImportDeclaration' && !isComponentExport(node))
  // The function that holds the top level's meta and styles is run by the views, and so counts as part of each.
  const usedBySetup = namesIn(functions.flatMap(({ component }) => component.setup))
  const head = rest.filter((node) => isGeneratedDeclarationOf(usedBySetup, node))
  const script = rest.filter((node) => !head.includes(node))

  const description = object([
    ['script', describePart(script, imports)],
    ['components', array(functions.map(({ component }) => string(component.id.name)))],
    ['exposes', exposes(script, functions)],
    ['sheets', sheets],
  ])
  // A server keeps nothing, but gets the same code so that its markup hydrates.
  const onServer = context.settings.generate === 'ssr'
  const foreign = { names: foreignImportsOf(program), wrapper: () => hot('foreign'), context }
  const components = functions.flatMap((each) => {
    // The description of a view names the imports that it uses, so it is made before their tags are renamed.
    const declaration = declareComponent(each, head, hot, imports, context)
    const { body } = each.declaration.body
    return [...wrapForeignComponents(body.slice(-1), [...script, ...body.slice(0, -1)], foreign), declaration]
  })
  program.body = [
    ...program.body.filter((node) => node.type === 'ImportDeclaration'),
    constant(name, call(context.helper('hotModule'), onServer ? [description] : [description, viteContext()])),
    ...(onServer ? [] : [statement(acceptUpdates())]),
    ...components,
    ...head,
    ...keepScript(script, () => hot('kept'), imports),
    ...program.body.filter((node) => isComponentExport(node) && node.type === 'ExportDefaultDeclaration'),
    statement(call(hot('apply'), [])),
  ]
}

function declareComponent(
  { component, declaration }: ComponentFunction,
  head: t.Statement[],
  hot: (step: string) => t.Expression,
  imports: Imports,
  context: Context,
): t.Statement {
  const kept = () => identifier(context.localName('$kept'))
  const { body, directives } = declaration.body
  const script = body.slice(0, -1).filter((node) => !component.setup.includes(node))
  const view = body.filter((node) => !script.includes(node))
  const description = object([
    ['script', describePart(script, imports)],
    ['view', describePart([...head, ...view], imports)],
    ['hasRefs', boolean(hasRefs(view))],
  ])
  const showView = statement(call(member(kept(), 'view'), [arrow([], block(view))]))
  const run = arrow([...declaration.params, kept()], {
    ...block([...keepScript(script, kept, imports), showView]),
    directives,
  })
  const { name } = component.id
  const proxy = at(declaration, call(hot('component'), [string(name), description, run]))
  return { type: 'ExportNamedDeclaration', declaration: constant(name, proxy), specifiers: [] }
}

function isGeneratedDeclarationOf(names: Set<string>, node: t.Statement): boolean {
  if (node.type !== 'VariableDeclaration' || node.start != null) return false
  const [{ id, init }] = node.declarations
  return id.type === 'Identifier' && names.has(id.name) && init?.type === 'ArrowFunctionExpression'
}

function hasRefs(view: t.Statement[]): boolean {
  let found = false
  for (const root of view) walk(root, (node) => void (found ||= node.type === 'JSXAttribute' && keyOf(node) === 'ref'))
  return found
}

/** What importers may hold beside the components: nothing, values of the script, or those of other modules. */
function exposes(script: t.Statement[], functions: ComponentFunction[]): t.Expression {
  if (script.some((node) => 'source' in node && node.source)) return string('imports')
  const isWritten = (node: t.Statement) => node.start != null
  // A script with no component is there for what it exports or does.
  const matters = (node: t.Statement) => (functions.length > 0 ? node.type.startsWith('Export') : isWritten(node))
  return string(script.some(matters) ? 'script' : 'nothing')
}

function viteContext(): t.Expression {
  return member({ type: 'MetaProperty', meta: identifier('import'), property: identifier('meta') }, 'hot')
}

/** `import.meta.hot?.accept()`. Vite looks for these very words in the code. */
function acceptUpdates(): t.Expression {
  return optionalCallExpression(optionalMemberExpression(viteContext(), identifier('accept'), false, true), [], false)
}
