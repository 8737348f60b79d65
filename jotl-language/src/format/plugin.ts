import { CompileError, draftSource, finish, isError, Lines } from 'babel-plugin-jotl/internal'
import type { ParserOptions, Plugin } from 'prettier'
import { EmbeddedCode } from './code'
import { collectCode, printFile } from './file'
import { readSource, type Source } from './source'

/** Prettier sees one node, and leaves the walk to us: JOTL's comments and white space are not in the tree. */
export interface Root {
  type: 'JotlFile'
  source: Source
  code: EmbeddedCode
}

export const plugin: Required<Pick<Plugin<Root>, 'languages' | 'parsers' | 'printers'>> = {
  languages: [{ name: 'JOTL', parsers: ['jotl'], extensions: ['.jot'], vscodeLanguageIds: ['jotl'] }],
  parsers: {
    jotl: { astFormat: 'jotl', parse, locStart: () => 0, locEnd: ({ source }) => source.text.length },
  },
  printers: {
    jotl: {
      getVisitorKeys: () => [],
      // This is the one step in which Prettier lets a plugin wait for other languages.
      embed: (path, options) => async (textToDoc) => {
        const { source, code } = path.node
        collectCode(source, code, options as ParserOptions)
        await code.format(textToDoc)
        return undefined
      },
      print: ({ node }, options) => printFile(node.source, node.code, options),
    },
  },
}

function parse(text: string, { filepath }: ParserOptions): Root {
  rejectErrors(text, filepath)
  return { type: 'JotlFile', source: readSource(text), code: new EmbeddedCode() }
}

function rejectErrors(text: string, id: string | undefined): void {
  try {
    finish(draftSource(text, { id }))
  } catch (error) {
    if (!(error instanceof CompileError)) throw error
    // Only the build knows which breakpoints have names.
    const diagnostics = error.diagnostics.filter(({ code }) => code !== 'invalid-breakpoint')
    if (diagnostics.some(isError)) throw new CompileError(diagnostics, () => new Lines(text))
  }
}
