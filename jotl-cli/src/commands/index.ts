import type { Command } from '../command'

/** Each command loads only when it is called, so that none pays for another's libraries. */
export const COMMANDS: Record<string, { summary: string; load(): Command }> = {
  compile: { summary: 'Build a page, or a folder into a site', load: () => require('./compile').compile },
  watch: { summary: 'Build, and build again at each change', load: () => require('./watch').watch },
  serve: { summary: 'Show a page or a site, and reload it at each save', load: () => require('./serve').serve },
  check: { summary: 'Report syntax and type errors', load: () => require('./check').check },
  lsp: { summary: 'Run the language server, for an editor', load: () => require('./lsp').lsp },
  init: { summary: 'Write a starter site or app', load: () => require('./init').init },
  fmt: { summary: 'Format .jot files', load: () => require('./fmt').fmt },
  convert: { summary: 'Turn an HTML page into JOTL', load: () => require('./convert').convert },
  playground: { summary: 'Try JOTL in a browser', load: () => require('./playground').playground },
}
