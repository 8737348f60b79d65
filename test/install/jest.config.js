// These tests install the packages as users do, from npm's registry, and so are not part of `npm test`.
module.exports = {
  ...require('../../jest.config'),
  rootDir: '../..',
  testMatch: ['<rootDir>/test/install/*.install.js'],
  globalSetup: '<rootDir>/test/install/support/pack.js',
  globalTeardown: '<rootDir>/test/install/support/clean-up.js',
  testTimeout: 900_000,
}
