const { TestEnvironment } = require('jest-environment-node')

/** Node's environment, with a way out of Jest's module sandbox. See `native.js`. */
module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup()
    this.global.nativeRequire = require
  }
}
