module.exports = () => require('node:fs').rmSync(process.env.JOTL_SHARED, { recursive: true, force: true })
