// As much of Node's `process` as Babel and PostCSS read.
export const process = { env: {}, versions: {}, argv: [], cwd: () => '/' }
