// `npm run vsix`: from a fresh clone to the extension.
import { installAndBuild } from '../../scripts/setup.mjs'

installAndBuild()
await import('./package.mjs')
