// `npm test`: from a fresh clone to Jest's results. Arguments go to Jest.
import { installAndBuild, installChromium, runNode } from './setup.mjs'

installAndBuild()
installChromium()
runNode('node_modules/jest/bin/jest.js', ...process.argv.slice(2))
