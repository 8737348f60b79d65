// The real compiler and Solid's preset, in the browser. Nothing here runs the user's code.
import { transformSync, type TransformOptions } from '@babel/core'
import { CompileError, draftSource, linearUids, print, staticPage } from 'babel-plugin-jotl/internal'
import type { Diagnostic, Draft, ExtractedSheet } from 'babel-plugin-jotl/internal'
import { writeDocument } from 'jotl-runtime/document'
import { guardLoops } from './guard-loops'

const ID = 'page.jot'

export interface Build {
  jsx: string
  js: string
  /** A whole static page, or else the empty page in which `script` renders. */
  html: string
  /** The body of a function of `require`, `exports` and the loop guard. */
  script?: string
}

export interface Compiled {
  diagnostics: Diagnostic[]
  /** Missing if there is an error. */
  build?: Build
}

export function compile(source: string): Compiled {
  let preset = true
  const extractCss = ({ layer, text }: ExtractedSheet): boolean => {
    if (layer === 'preset') preset = text !== 'none'
    return false
  }
  try {
    const draft = draftSource(source, { id: ID, extractCss })
    const page = draft.context.reporter.failed ? undefined : staticPage(draft)
    reportEmpty(draft)
    const { code: jsx, warnings } = print(draft)
    const js = transform(jsx, {
      plugins: [linearUids],
      presets: [[require('babel-preset-solid'), { validate: false }]],
    })
    const html = writeDocument(page ?? { head: { meta: {}, sheets: [], preset }, body: '' })
    const plugins = [guardLoops, require('@babel/plugin-transform-modules-commonjs')]
    return { diagnostics: warnings, build: { jsx, js, html, script: page ? undefined : transform(js, { plugins }) } }
  } catch (error) {
    if (error instanceof CompileError) return { diagnostics: error.diagnostics }
    throw error
  }
}

function reportEmpty({ module, context: { reporter } }: Draft): void {
  if (module.components.length === 0 && !reporter.failed) reporter.report('no-document', {})
}

function transform(code: string, options: TransformOptions): string {
  return transformSync(code, { ...options, babelrc: false, configFile: false, compact: false, highlightCode: false })!
    .code!
}
