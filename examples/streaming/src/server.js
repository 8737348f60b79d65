import { randomBytes } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { renderToStream } from 'jotl/server'
import Product from './Product.jot'

const client = readFileSync(new URL('client.js', import.meta.url))

const server = createServer((request, response) => {
  if (request.url === '/client.js') return response.writeHead(200, { 'content-type': 'text/javascript' }).end(client)
  if (request.url !== '/') return response.writeHead(404).end('Not found')
  const nonce = randomBytes(16).toString('base64')
  response.setHeader('content-security-policy', `script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'`)
  renderToStream(Product, { script: '/client.js', nonce }).pipe(response)
})

server.listen(process.env.PORT ?? 3000, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`))
