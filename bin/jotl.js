#!/usr/bin/env node
require('jotl-cli')
  .main(process.argv.slice(2))
  .then((status) => (process.exitCode = status))
