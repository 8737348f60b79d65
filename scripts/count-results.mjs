// Prints the totals of Jest's JSON reports. A test file that could not load, or a missing report, counts as a failure.
import fs from 'node:fs'

let [passed, failed] = [0, 0]
for (const file of process.argv.slice(2)) {
  const report = fs.existsSync(file) && JSON.parse(fs.readFileSync(file, 'utf8'))
  passed += report ? report.numPassedTests : 0
  failed += report ? report.numFailedTests + report.numRuntimeErrorTestSuites : 1
}
console.log(`${passed} passed, ${failed} failed`)
process.exitCode = failed > 0 ? 1 : 0
