// Prints the totals of Jest's JSON report. A test file that could not load counts as a failure.
import fs from 'node:fs'

const results = JSON.parse(fs.readFileSync(process.argv[2], 'utf8'))
console.log(`${results.numPassedTests} passed, ${results.numFailedTests + results.numRuntimeErrorTestSuites} failed`)
