// For TypeScript's own server: a .ts or .tsx file that imports a .jot file sees its real types.
import { createLanguageServicePlugin } from '@volar/typescript/lib/quickstart/createLanguageServicePlugin.js'
import { resolveOwnModules } from '../project/resolution'
import { languagePlugin } from '../virtual'

export default createLanguageServicePlugin((typescript, { languageServiceHost }) => ({
  languagePlugins: [languagePlugin((file: string) => file)],
  setup: () => resolveOwnModules(typescript, languageServiceHost),
}))
