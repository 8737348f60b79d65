// TypeScript's server finds a plugin by its path, and reads no `exports`.
module.exports = require('jotl-language/typescript-plugin')
