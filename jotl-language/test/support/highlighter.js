const fs = require('node:fs')
const { nativeRequire } = require('../../../test/support/native')
const { fromRoot } = require('../../../test/support/paths')

const oniguruma = nativeRequire('vscode-oniguruma')
const textmate = nativeRequire('vscode-textmate')

const FILES = {
  'source.jotl': fromRoot('jotl-language/vscode/syntaxes/jotl.tmLanguage.json'),
  'source.ts': fromRoot('node_modules/tm-grammars/grammars/typescript.json'),
  'source.css': fromRoot('node_modules/tm-grammars/grammars/css.json'),
}

/**
 * Highlights as VS Code does, with the grammars of these scopes. The function that it gives takes a source to its
 * `tokens`, each with the scopes inside `source.jotl`, and says whether any rule is still open at the end.
 */
async function loadHighlighter(scopes = Object.keys(FILES)) {
  await oniguruma.loadWASM(fs.readFileSync(fromRoot('node_modules/vscode-oniguruma/release/onig.wasm')))
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => (scopes.includes(scope) ? JSON.parse(fs.readFileSync(FILES[scope], 'utf8')) : null),
  })
  const grammar = await registry.loadGrammar('source.jotl')
  return (source) => {
    const tokens = []
    let state = textmate.INITIAL
    let offset = 0
    for (const line of source.split('\n')) {
      const result = grammar.tokenizeLine(line, state)
      for (const { startIndex, endIndex, scopes } of result.tokens) {
        tokens.push({ start: offset + startIndex, text: line.slice(startIndex, endIndex), scopes: scopes.slice(1) })
      }
      state = result.ruleStack
      offset += line.length + 1
    }
    return { tokens, isOpen: state.depth > 1 }
  }
}

module.exports = { loadHighlighter }
