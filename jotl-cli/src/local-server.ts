// An HTTP server for the commands that show something in the user's own browser.
import { once } from 'node:events'
import http from 'node:http'
import { isIP, type AddressInfo } from 'node:net'
import os from 'node:os'
import { Failure, UsageError, type Flag } from './command'

export interface Place {
  /** As a number, or as it was typed. 0 takes any free port. */
  port: number | string
  /** Loopback, unless it is given. */
  host?: string
}

const LOOPBACK = '127.0.0.1'
const LOOPBACK_NAME = /^(localhost|.+\.localhost|127(\.\d+){3}|::1)$/
const EVERY_INTERFACE = ['0.0.0.0', '::']

export const placeFlags = (port: number): Record<keyof Place, Flag> => ({
  port: { type: 'string', short: 'p', value: 'number', help: `The port to listen on (${port}); 0 takes a free one` },
  host: { type: 'string', value: 'address', help: `The address to listen on (${LOOPBACK}); 0.0.0.0 lets others in` },
})

/** Serves until the process ends, and gives the origin to open, such as `http://127.0.0.1:4321`. */
export async function listen(handler: http.RequestListener, { port, host = LOOPBACK }: Place): Promise<string> {
  if (!/^\d+$/.test(String(port)) || Number(port) > 65535) {
    throw new UsageError('The port must be a whole number up to 65535.')
  }
  const server = http.createServer((request, response) => {
    if (isOwnName(request.headers.host, host)) return handler(request, response)
    response.writeHead(403, { 'content-type': 'text/plain; charset=utf-8' })
    response.end('This server does not answer to that host name. To use the name, start it with `--host NAME`.\n')
  })
  try {
    await once(server.listen(Number(port), host), 'listening')
  } catch (error) {
    throw new Failure(explain(error as NodeJS.ErrnoException, Number(port), host))
  }
  const name = EVERY_INTERFACE.includes(host) ? LOOPBACK : isIP(host) === 6 ? `[${host}]` : host
  return `http://${name}:${(server.address() as AddressInfo).port}`
}

/** Any site can point a name of its own at this machine. Only the `Host` header tells its requests from the user's. */
function isOwnName(header = '', host: string): boolean {
  const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(header.toLowerCase()) ?? []
  const name = bracketed ?? plain ?? ''
  if (LOOPBACK_NAME.test(name) || name === host.toLowerCase()) return true
  const machine = os.hostname().toLowerCase()
  return !LOOPBACK_NAME.test(host) && (isIP(name) > 0 || name === machine || name === `${machine}.local`)
}

function explain({ code, message }: NodeJS.ErrnoException, port: number, host: string): string {
  switch (code) {
    case 'EADDRINUSE':
      return `Port ${port} is already in use. Stop the program that has it, or choose another: \`--port ${(port % 65535) + 1}\`.`
    case 'EACCES':
      return `You may not listen on port ${port}. Choose one above 1023 with \`--port\`.`
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `${host} is not an address of this machine. Correct \`--host\`, or leave it out.`
    default:
      return `Cannot listen on ${host}, port ${port}: ${message}.`
  }
}
