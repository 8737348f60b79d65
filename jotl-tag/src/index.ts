import { Frame, type Definitions } from './frame'
import { render } from './render'
import { isServer, type JSX } from './solid'
import { Template } from './template'

export interface JotTag {
  (strings: TemplateStringsArray, ...values: unknown[]): JSX.Element
  /** A new tag that also knows these components and `use:` directives. This one stays as it is. */
  define(definitions: Definitions): JotTag
  /** The tag itself, so that a template can start with `jot` for an editor: ``jot.define({ Card }).jot`…` ``. */
  readonly jot: JotTag
}

/** JavaScript hands over the same array each time that it evaluates a template. */
const templates = new WeakMap<TemplateStringsArray, Template>()

function templateOf(strings: TemplateStringsArray): Template {
  if (!Array.isArray(strings))
    throw new TypeError('`jot` is a template tag. Write jot`> text: Hi <`, with no brackets.')
  if (isServer) throw new Error("`jot` needs Solid's browser build. To render on a server, compile a .jot file.")
  let template = templates.get(strings)
  if (!template) templates.set(strings, (template = new Template(strings)))
  return template
}

function createTag(definitions: Definitions): JotTag {
  const tag = ((strings, ...values) => {
    const template = templateOf(strings)
    template.check(values, definitions)
    return render(template, new Frame(values, definitions, template.constants))
  }) as JotTag
  return Object.assign(tag, { jot: tag, define: (more: Definitions) => createTag({ ...definitions, ...more }) })
}

export const jot: JotTag = createTag({})
