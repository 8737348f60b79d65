/** Calls `receive` with each JSON message that a stream frames with `Content-Length`, as both servers do. */
function readMessages(stream, receive) {
  let buffer = Buffer.alloc(0)
  stream.on('data', (chunk) => {
    buffer = Buffer.concat([buffer, chunk])
    for (let split; (split = buffer.indexOf('\r\n\r\n')) >= 0;) {
      const header = buffer.toString('ascii', 0, split)
      if (!/^Content-Length: \d+$/.test(header)) throw new Error(`This is not the protocol: ${header}`)
      const end = split + 4 + Number(header.split(' ')[1])
      if (buffer.length < end) return
      receive(JSON.parse(buffer.toString('utf8', split + 4, end)))
      buffer = buffer.subarray(end)
    }
  })
}

/** JSON-RPC with a child process. `faults` gathers the stack traces that it logs. */
function createConnection(child) {
  const waiting = new Set()
  const faults = []
  let lastId = 0
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message })
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)
  }
  const first = (test) => new Promise((resolve) => waiting.add({ test, resolve }))
  readMessages(child.stdout, (message) => {
    if (message.method && 'id' in message) send({ id: message.id, result: null })
    if (message.method === 'window/logMessage' && /\n\s+at /.test(message.params.message))
      faults.push(message.params.message)
    for (const each of waiting) if (each.test(message) && waiting.delete(each)) each.resolve(message)
  })
  return {
    faults,
    notify: (method, params) => send({ method, params }),
    next: async (method, test) => (await first((message) => message.method === method && test(message.params))).params,
    async request(method, params) {
      const id = ++lastId
      send({ id, method, params })
      const { result, error } = await first((message) => message.id === id && !message.method)
      if (error) throw new Error(error.message)
      return result
    },
  }
}

module.exports = { createConnection, readMessages }
