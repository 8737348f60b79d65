const fs = require('node:fs')
const path = require('node:path')

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe']

/** The `CHROMIUM` variable, a browser on `PATH`, or the one that Playwright has downloaded. */
exports.findChromium = (playwright) => {
  if (process.env.CHROMIUM) return process.env.CHROMIUM
  const folders = (process.env.PATH ?? '').split(path.delimiter)
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => path.join(folder, command)))
  return [...onPath, playwright.chromium.executablePath()].find((file) => fs.existsSync(file))
}
