// The rules of an element that has responsive overrides.
import { hash } from '../../hash'
import type { Breakpoint } from './breakpoints'

/** Gathers rules before the element's id is known, since the id is made from them. */
export class ResponsiveRules {
  private readonly declarations = new Map<string | undefined, string[]>([[undefined, []]])
  private readonly hidden: [queries: string[], condition: string][] = []

  /** Sets a property from a breakpoint up, or at every width. Call it from narrow to wide. */
  set(property: string, value: string, from?: Breakpoint): void {
    const list = this.declarations.get(from?.width)
    if (list) list.push(`${property}:${value}`)
    else this.declarations.set(from?.width, [`${property}:${value}`])
  }

  /** Hides the element between two breakpoints only, so that outside them it keeps whatever display it has. */
  hide(from: Breakpoint | undefined, until: Breakpoint | undefined, whenClass?: string): void {
    const queries = [from && minWidth(from.width), until && `not all and ${minWidth(until.width)}`]
    this.hidden.push([queries.filter((query) => query !== undefined), whenClass ? `.${whenClass}` : ''])
  }

  /** The id and the CSS. Only the file's own name goes into the id, so it is the same in any folder. */
  finish(file: string): { id: string; css: string } {
    const name = file.split('?')[0].split(/[/\\]/).at(-1)
    const id = `r${hash(name + this.print(''))}`
    // The attribute is named twice to outrank an author's class rules, as a plain attribute's inline style does.
    return { id, css: this.print(`[data-jotl-r][data-jotl-r="${id}"]`) }
  }

  private print(selector: string): string {
    const rule = (queries: string[], condition: string, body: string) =>
      queries.reduceRight((inner, query) => `@media ${query}{${inner}}`, `${selector}${condition}{${body}}`)
    return [
      ...[...this.declarations]
        .filter(([, list]) => list.length > 0)
        .map(([width, list]) => rule(width ? [minWidth(width)] : [], '', list.join(';'))),
      ...this.hidden.map(([queries, condition]) => rule(queries, condition, 'display:none!important')),
    ].join('')
  }
}

const minWidth = (width: string): string => `(min-width:${width})`
