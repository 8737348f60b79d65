import type * as t from '@babel/types'
import ts from 'typescript'
import { withoutOwnNames } from '../../virtual/writer'
import { nodeAt, type JotFile } from '../documents'
import type { AttributeHelp } from '../knowledge'

export interface PropHelp extends AttributeHelp {
  detail?: string
}

/** The props of the component that an element uses, the required ones first. */
export function propsOf(element: t.JSXElement, { code, path }: JotFile, program: ts.Program): PropHelp[] {
  const file = program.getSourceFile(path)
  const offset = code.landmarks.props.get(element.start!)
  const object = file && offset !== undefined ? nodeAt(file, offset) : undefined
  if (!object || !ts.isObjectLiteralExpression(object)) return []
  const checker = program.getTypeChecker()
  const wanted = checker.getContextualType(object)?.getNonNullableType()
  const symbols = wanted ? membersOf(wanted).flatMap((each) => each.getProperties()) : []
  const isOptional = (symbol: ts.Symbol): number => Number(!!(symbol.flags & ts.SymbolFlags.Optional))
  return [...new Map(symbols.map((symbol) => [symbol.name, symbol])).values()]
    .filter(({ name }) => name !== 'children')
    .sort((a, b) => isOptional(a) - isOptional(b))
    .map((symbol) => {
      const type = checker.getTypeOfSymbol(symbol).getNonNullableType()
      return {
        name: symbol.name,
        about: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
        detail: withoutOwnNames(`${symbol.name}${isOptional(symbol) ? '?' : ''}: ${checker.typeToString(type)}`),
        values: membersOf(type).flatMap((each) => {
          if (each.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(each)
          return each.isStringLiteral() || each.isNumberLiteral() ? String(each.value) : []
        }),
      }
    })
}

const membersOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type])
