// Keeps the type of a component's props, as JSDoc that editors read.
import type * as t from '@babel/types'
import type { ComponentFunction } from '../../module'

export function documentProps(program: t.Program, functions: ComponentFunction[]): void {
  const typed = new Map<t.Node | null | undefined, ComponentFunction['component']>()
  for (const { component, declaration } of functions) if (component.propsType) typed.set(declaration, component)
  if (typed.size === 0) return
  const { generate } = require('@babel/generator') as typeof import('@babel/generator')
  for (const statement of program.body) {
    const component = statement.type === 'ExportNamedDeclaration' && typed.get(statement.declaration)
    if (!component) continue
    const name = `${component.id.name}Props`
    const { code } = generate(component.propsType!, { concise: true, comments: false })
    statement.leadingComments = [
      ...(statement.leadingComments ?? []),
      jsdoc(`@typedef {${code}} ${name}`),
      jsdoc(`@param {${name}} props`),
    ]
  }
}

/** Only a string in a type can hold the end of a comment, and there a backslash before the slash changes nothing. */
const jsdoc = (text: string): t.CommentBlock => ({
  type: 'CommentBlock',
  value: `*\n * ${text.replaceAll('*/', '*\\/')}\n `,
})
