// What can be told of a string from the expression that gives it, without running anything.
import type * as t from '@babel/types'

/** Stands for a part of a string that is computed. It is a private-use character, which no address holds. */
export const HOLE = '\ue000'

/** Conditions in a template multiply its forms, so a part that would give more than this many is a hole. */
const MAX_FORMS = 32

/** The strings that an expression may give: `/${name}.png` gives `/`, a hole and `.png`. */
export function textPatterns(node: t.Node): string[] {
  switch (node.type) {
    case 'StringLiteral':
      return [node.value]
    case 'TemplateLiteral':
      return concatenate(
        node.quasis.flatMap(({ value, tail }, index) => {
          const text = [value.cooked ?? value.raw]
          return tail ? [text] : [text, textPatterns(node.expressions[index])]
        }),
      )
    case 'BinaryExpression':
      return node.operator === '+' ? concatenate([textPatterns(node.left), textPatterns(node.right)]) : [HOLE]
    case 'ConditionalExpression':
      return [...textPatterns(node.consequent), ...textPatterns(node.alternate)]
    case 'LogicalExpression':
      return [...(node.operator === '&&' ? [] : textPatterns(node.left)), ...textPatterns(node.right)]
    case 'JSXExpressionContainer':
    case 'TSAsExpression':
      return textPatterns(node.expression)
    default:
      return [HOLE]
  }
}

function concatenate(parts: string[][]): string[] {
  return parts.reduce((heads, part) => {
    const tails = heads.length * part.length > MAX_FORMS ? [HOLE] : part
    return heads.flatMap((head) => tails.map((tail) => head + tail))
  })
}

/** What the holes of a pattern must hold for it to give `text`, or undefined if it cannot. */
export function fillHoles(pattern: string, text: string): string[] | undefined {
  const [first, ...others] = pattern.split(new RegExp(`${HOLE}+`))
  if (!text.startsWith(first)) return undefined
  const fillings: string[] = []
  let position = first.length
  for (const [index, fixed] of others.entries()) {
    const start = index === others.length - 1 ? text.length - fixed.length : text.indexOf(fixed, position)
    if (start < position || !text.startsWith(fixed, start)) return undefined
    fillings.push(text.slice(position, start))
    position = start + fixed.length
  }
  return position === text.length ? fillings : undefined
}
