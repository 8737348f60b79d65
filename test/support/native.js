/**
 * Loads a package as Node does, outside Jest's sandbox: once per worker rather than once per test file, and with a
 * working `import()`. What it returns comes from another realm, so compare with `toEqual`, not `instanceof`.
 */
exports.nativeRequire = globalThis.nativeRequire ?? require
