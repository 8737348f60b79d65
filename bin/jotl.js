#!/usr/bin/env node
require('../dist/command.cjs')
  .main(process.argv.slice(2))
  .then((status) => (process.exitCode = status))
