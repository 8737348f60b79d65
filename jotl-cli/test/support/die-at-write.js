// Preloaded into a build, this kills it at its Nth change to the disk. A file that is being written gets half its bytes.
const fs = require('node:fs')

const { writeFileSync } = fs
let remaining = Number(process.env.DIE_AT_WRITE)

const half = (content) => content.slice(0, content.length / 2)
const INTERRUPTED = {
  writeFileSync: (file, content) => writeFileSync(file, half(content)),
  copyFileSync: (from, to) => writeFileSync(to, half(fs.readFileSync(from))),
  renameSync() {},
  unlinkSync() {},
}

for (const [name, interrupted] of Object.entries(INTERRUPTED)) {
  const original = fs[name]
  fs[name] = (...args) => {
    if (--remaining > 0) return original(...args)
    interrupted(...args)
    process.kill(process.pid, 'SIGKILL')
  }
}
