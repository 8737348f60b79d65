import { plugin } from 'jotl-language/format'

export const { languages, parsers, printers } = plugin
