import js from '@eslint/js'
import globals from 'globals'
import ts from 'typescript-eslint'

export default ts.config(
  { ignores: ['**/dist/', '**/build/', 'coverage/', 'fixtures/**/output.jsx'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.jest } },
    rules: {
      // `require` is how Babel, Rollup and the like stay unloaded until a file needs them.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
)
