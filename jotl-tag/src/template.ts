// Reads a template with the compiler's scanner, and lowers it with the compiler's own passes.
import type * as t from '@babel/types'
import { Context } from 'babel-plugin-jotl/context'
import { CompileError } from 'babel-plugin-jotl/diagnostics/compile-error'
import { formatDiagnostic } from 'babel-plugin-jotl/diagnostics/frame'
import { nearest } from 'babel-plugin-jotl/diagnostics/nearest'
import { Reporter } from 'babel-plugin-jotl/diagnostics/reporter'
import { hash } from 'babel-plugin-jotl/hash'
import { Lines } from 'babel-plugin-jotl/lines'
import type { Component, Stylesheet } from 'babel-plugin-jotl/module'
import { fragment, identifier, type Child } from 'babel-plugin-jotl/nodes'
import { settingsFrom } from 'babel-plugin-jotl/options'
import { readBody } from 'babel-plugin-jotl/parser/body'
import { HOLE } from 'babel-plugin-jotl/parser/dialect'
import { Abandoned, Scanner } from 'babel-plugin-jotl/parser/scanner'
import { lowerMarkup } from 'babel-plugin-jotl/passes/markup'
import { dialectOf } from './dialect'
import { evaluate } from './evaluate'
import { Frame, type Definitions, type Names } from './frame'
import { HELPER_MARK, isSignalPair } from './helpers'
import { interpolate } from './interpolate'
import { Source } from './source'
import { survey, type Needs } from './survey'

/** What diagnostics call a template. */
const ID = 'jot`…`'

class TemplateContext extends Context {
  override helper(name: string): t.Identifier {
    return identifier(HELPER_MARK + name)
  }
}

export class Template {
  /** Plain Solid JSX, as the compiler would print it. */
  readonly markup: Child[]
  /** The CSS that its layout attributes need, by id. */
  readonly sheets: Map<string, Stylesheet>
  /** The tables that its dynamic layout attributes look values up in. */
  readonly constants: Names = {}
  private readonly source: Source
  private readonly needs: Needs

  constructor(strings: TemplateStringsArray) {
    const source = (this.source = new Source(strings))
    const reporter = new Reporter(source.text, ID)
    const root = fragment(scan(source, reporter))
    const context = new TemplateContext(settingsFrom({ id: ID }), reporter, [])
    this.needs = survey(root, context)
    interpolate(root, source, context)
    const component = componentOf(root)
    lowerMarkup(component, context)
    this.tell(reporter)

    this.markup = component.markup
    this.sheets = new Map(component.sheets.map((sheet) => [hash(sheet.text), sheet]))
    for (const { id, init } of (component.setup as t.VariableDeclaration[]).flatMap((node) => node.declarations)) {
      const value = evaluate(init!, new Frame([], {}, {}))
      this.constants[(id as t.Identifier).name] = { read: () => value }
    }
  }

  /** Throws unless a call supplies all that the template needs, also in a branch that is not shown yet. */
  check(values: unknown[], definitions: Definitions): void {
    let reporter: Reporter | undefined
    const faults = (): Reporter => (reporter ??= new Reporter(this.source.text, ID))
    for (const [name, range] of this.needs.names) {
      if (Object.hasOwn(definitions, name) && definitions[name]) continue
      const others = Object.keys(definitions).filter((other) => other !== name)
      faults().report('undefined-in-template', range, name, nearest(name, others))
    }
    for (const [index, range] of this.needs.pairs) {
      if (!isSignalPair(values[index])) faults().report('bind-in-template', range)
    }
    if (reporter) this.tell(reporter)
  }

  private tell({ diagnostics, failed }: Reporter): void {
    const lines = new Lines(this.source.text.replaceAll(HOLE, '…'))
    if (failed) throw new CompileError(diagnostics, () => lines)
    for (const warning of diagnostics) console.warn(formatDiagnostic(warning, lines))
  }
}

function scan(source: Source, reporter: Reporter): Child[] {
  const scanner = new Scanner(reporter, dialectOf(source))
  scanner.enter({ kind: 'document', name: 'document', start: 0, end: 0, holdsItems: false, verbatim: false })
  try {
    const children = readBody(scanner)
    // Only a directive's sigil ends a document early.
    if (!scanner.done)
      reporter.report('not-in-template', { start: scanner.position, end: scanner.position + 2 }, 'directive')
    return children
  } catch (thrown) {
    if (thrown instanceof Abandoned) return []
    throw thrown
  }
}

function componentOf(root: t.JSXFragment): Component {
  const empty = { statements: [], directives: [], metas: [], styles: [], sheets: [], setup: [] }
  return { ...empty, id: identifier('Template'), range: root, implicit: true, markup: root.children }
}
