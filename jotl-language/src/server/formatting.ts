import type { TextEdit } from '@volar/language-server'
import { CompileError } from 'babel-plugin-jotl/internal'
import { URI } from 'vscode-uri'
import { isJot } from '../virtual'
import { rangeIn, type TextDocument } from './documents'

/** Formats as `jotl fmt` does, so by the project's settings and not the editor's. A file with errors is left alone. */
export async function formatDocument(document: TextDocument | undefined): Promise<TextEdit[] | null> {
  const uri = document && URI.parse(document.uri)
  if (!document || !uri || (uri.scheme === 'file' && !isJot(uri.path))) return null
  const { format } = require('../format') as typeof import('../format')
  const { resolveConfig } = require('prettier') as typeof import('prettier')
  const source = document.getText()
  const options = uri.scheme === 'file' ? await resolveConfig(uri.fsPath, { editorconfig: true, useCache: false }) : {}
  try {
    const newText = await format(source, { ...options, id: uri.fsPath })
    return newText === source ? [] : [{ range: rangeIn(document, { start: 0, end: source.length }), newText }]
  } catch (error) {
    if (error instanceof CompileError) return null
    throw error
  }
}
