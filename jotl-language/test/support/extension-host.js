// Activates an unpacked extension against a stand-in for VS Code, and prints the providers that its client registers.
const Module = require('node:module')
const path = require('node:path')

const [folder] = process.argv.slice(2)
const providers = []
let grantTrust
let onWatch
// The last thing that the server asks for as it starts.
const watching = new Promise((resolve) => (onWatch = resolve))

/** It can be called, constructed, extended and read to any depth. `known` holds the members that matter. */
function anything(known = {}) {
  return new Proxy(function () {}, {
    get(target, name) {
      if (name in known) return known[name]
      if (name === 'prototype') return target.prototype
      if (/^register\w+Provider$/.test(String(name))) providers.push(name)
      return name === 'then' || typeof name === 'symbol' ? undefined : anything()
    },
    apply: () => anything(),
    construct: (target, args, made) =>
      made.prototype === target.prototype ? anything() : Object.create(made.prototype),
  })
}

const workspace = {
  isTrusted: false,
  onDidGrantWorkspaceTrust: (listener) => (grantTrust = listener),
  getConfiguration: () => ({ get: (_, otherwise) => otherwise }),
  createFileSystemWatcher() {
    onWatch()
    return anything()
  },
  rootPath: process.cwd(),
  workspaceFolders: undefined,
  textDocuments: [],
  notebookDocuments: [],
}
const vscode = anything({
  version: '1.91.0',
  env: { appName: 'Test', language: 'en' },
  workspace: anything(workspace),
  window: anything({ tabGroups: anything({ all: [] }) }),
})
const load = Module._load
Module._load = (name, ...rest) => (name === 'vscode' ? vscode : load(name, ...rest))

async function main() {
  const { activate, deactivate } = require(folder)
  await activate({ subscriptions: [], asAbsolutePath: (name) => path.join(folder, name) })
  const untrusted = [...providers]
  workspace.isTrusted = true
  await grantTrust()
  await watching
  await deactivate()
  console.log(JSON.stringify({ untrusted, trusted: providers }))
}

main()
