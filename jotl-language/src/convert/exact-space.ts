// Finds the elements in which each space and line break counts.
import { words } from 'babel-plugin-jotl/internal'
import { attributeOf, descendants, isElement, textIn, type SourceElement } from './source'
import { classesIn } from './tree'

export type KeepsSpace = (element: SourceElement) => boolean

const EXACT_TAGS = words('listing plaintext pre script style textarea xmp')
const DECLARATION = /white-space(?:-collapse)?\s*:\s*(?:pre|break-spaces)/i

/** Judges by the tag, the `style` attribute and the page's own stylesheets. In doubt it says yes, which loses nothing. */
export function spaceKeeper(html: SourceElement): KeepsSpace {
  const styles = [...descendants(html)].filter((node) => isElement(node) && node.tagName === 'style')
  const subjects = styles.flatMap((style) => subjectsIn(textIn(style)))
  return (element) => {
    if (EXACT_TAGS.has(element.tagName) || DECLARATION.test(attributeOf(element, 'style') ?? '')) return true
    if (subjects.length === 0) return false
    const classes = classesIn(attributeOf(element, 'class')).map((name) => `.${name}`)
    const own = [element.tagName, `#${attributeOf(element, 'id')}`, ...classes]
    return subjects.some((parts) => parts.every((part) => own.includes(part)))
  }
}

/** For each selector that keeps white space, the tag, id and classes that its subject must have. */
function subjectsIn(css: string): string[][] {
  const rules = css.replace(/\/\*[^]*?(?:\*\/|$)/g, '').split('}')
  return rules.flatMap((rule) => {
    const [declarations, selectors = ''] = rule.split('{').reverse()
    if (!DECLARATION.test(declarations)) return []
    return selectors.split(',').flatMap((selector) => {
      const subject = selector
        .trim()
        .split(/[\s>+~;]+/)
        .at(-1)!
      const parts = /::|:before|:after/.test(subject) ? null : subject.split(/[[:]/)[0].match(/[.#]?[\w-]+/g)
      return parts ? [parts] : []
    })
  })
}
