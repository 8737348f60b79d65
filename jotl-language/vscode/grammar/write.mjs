// `npm run grammar`: writes the grammar as JSON, which is what editors read.
import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import { format, resolveConfig } from 'prettier'
import { grammar } from './index.mjs'

const filepath = fileURLToPath(new URL('../syntaxes/jotl.tmLanguage.json', import.meta.url))
fs.writeFileSync(filepath, await format(JSON.stringify(grammar), { ...(await resolveConfig(filepath)), filepath }))
