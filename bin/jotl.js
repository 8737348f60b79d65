#!/usr/bin/env node
// This package carries its workspaces in dist/node_modules.
const requireCarried = require('node:module').createRequire(`${__dirname}/../dist/`)

requireCarried('jotl-cli')
  .main(process.argv.slice(2))
  .then((status) => (process.exitCode = status))
