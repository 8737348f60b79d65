// The passes that need scopes. Each planner only looks; the edits that they return are made once all have looked.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import type { ComponentFunction } from '../../module'
import type { FileNotes } from '../../notes'
import type { ModuleSummary } from '../../summary'
import { planBatches } from './batches'
import { findState } from './bindings'
import { planComponentNames } from './component-names'
import { summarise } from './components-used'
import { planDeclarations, planExports } from './declarations'
import { planDefaultScript } from './default-script'
import { checkExports } from './exports'
import { planFunctionNames } from './function-names'
import { planHelperCalls } from './helper-calls'
import { planImports } from './imports'
import { warnOfChangesInPlace } from './in-place'
import { checkMisuse } from './misuse'
import { forgetPaths } from './paths'
import { documentProps } from './props-doc'
import { planProxyEscapes } from './proxy-escapes'
import { planReads } from './reads'
import { checkMentions, checkSigils } from './sigils'
import { survey } from './survey'
import { removeTypeScript } from './typescript'
import { planWrites } from './writes'

export function rewriteScripts(
  file: t.File,
  functions: ComponentFunction[],
  mentions: FileNotes['mentions'],
  context: Context,
): ModuleSummary {
  const typeNames = removeTypeScript(file, functions, context)
  const script = survey(file, functions, context)
  if (!script) return { components: new Map() }

  findState(script)
  checkSigils(script)
  checkMisuse(script)
  checkExports(script)
  checkMentions(mentions, script)
  warnOfChangesInPlace(script)
  const summary = summarise(script)

  // From the leaves to the statements, so that each edit finds its operands already rewritten.
  const edits = [
    planReads(script),
    planFunctionNames(script),
    planWrites(script),
    planComponentNames(script),
    planHelperCalls(script),
    planProxyEscapes(script),
    planDeclarations(script),
    planBatches(script),
    planDefaultScript(script),
    planExports(script),
    planImports(script, typeNames),
  ]
  for (const edit of edits.flat()) edit()

  documentProps(file.program, functions)
  forgetPaths(file)
  return summary
}
