module.exports = {
  testEnvironment: '<rootDir>/test/support/environment.js',
  testMatch: ['**/test/**/*.test.js'],
  modulePathIgnorePatterns: ['<rootDir>/build/', '<rootDir>/examples/', '<rootDir>/fixtures/.*/package.json'],
  moduleFileExtensions: ['js', 'cjs', 'mjs', 'json', 'ts', 'tsx', 'jsx', 'jot'],
  transform: { '\\.(jot|[jt]sx?)$': 'babel-jest' },
  transformIgnorePatterns: ['/node_modules/', '/dist/'],
  // Jest's cache does not know when the compiler changes, so it would serve stale output for .jot files.
  cache: false,
  // Jest would keep one core for itself, though it only waits for its workers.
  maxWorkers: Math.min(require('node:os').availableParallelism(), 8),
  // A limit against hangs, not a measure of speed.
  testTimeout: 120_000,
}
