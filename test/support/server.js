const fs = require('node:fs')
const http = require('node:http')
const path = require('node:path')

const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.mjs': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
}

const servers = []
afterAll(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()))

/** Serves a Node request handler on loopback until the test file ends, and gives its origin. */
async function listen(handler) {
  const server = http.createServer(handler)
  servers.push(server)
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  return `http://127.0.0.1:${server.address().port}`
}

function readUnder(folder, name) {
  const file = path.join(folder, path.posix.normalize(`/${name}`))
  return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : undefined
}

/** Serves a folder, or an object of `{ 'relative/path': content }` that may change later, and gives its origin. */
function serve(source, headers = {}) {
  return listen((request, response) => {
    const name = decodeURIComponent(new URL(request.url, 'http://localhost').pathname)
      .replace(/\/$/, '/index.html')
      .slice(1)
    const content = typeof source === 'string' ? readUnder(source, name) : source[name]
    if (content === undefined) return response.writeHead(404).end()
    response.writeHead(200, { 'content-type': TYPES[path.extname(name)] ?? 'text/plain', ...headers }).end(content)
  })
}

module.exports = { listen, serve }
