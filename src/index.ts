export { compile, compileAst, parse } from 'babel-plugin-jotl'
