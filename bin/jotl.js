#!/usr/bin/env node
// Most of a short run is V8 compiling the command. From version 22, Node can keep that work for the next run.
require('node:module').enableCompileCache?.()
require('../dist/command.cjs')
  .main(process.argv.slice(2))
  .then((status) => (process.exitCode = status))
