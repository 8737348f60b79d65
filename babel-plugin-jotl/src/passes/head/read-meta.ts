import type * as t from '@babel/types'
import type { Reporter } from '../../diagnostics/reporter'
import { nameOf, type Attribute } from '../../nodes'
import { notesOf } from '../../notes'

/** The sound attributes of all of a section's `>> meta`, in order. */
export function readMeta(metas: t.JSXElement[], reporter: Reporter): Attribute[] {
  const attributes = new Map<string | Attribute, Attribute>()
  for (const attribute of metas.flatMap((meta) => meta.openingElement.attributes)) {
    if (attribute.type === 'JSXSpreadAttribute') {
      attributes.set(attribute, attribute)
      continue
    }
    const key = nameOf(attribute.name)
    if (notesOf(attribute).breakpoint) reporter.report('override-in-head', attribute)
    else if (!attribute.value) reporter.report('meta-without-value', attribute, key)
    else {
      if (attributes.delete(key)) reporter.report('repeated-meta', attribute, key)
      attributes.set(key, attribute)
    }
  }
  return [...attributes.values()]
}
