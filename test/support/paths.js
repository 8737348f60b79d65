const path = require('node:path')

/** A path from the root of the repository. */
exports.fromRoot = (...parts) => path.resolve(__dirname, '../..', ...parts)
