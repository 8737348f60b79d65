// Runs first in the sandboxed frame. It holds Solid and JOTL's runtime, and renders the user's page with them.
import * as runtime from 'jotl-runtime'
import * as solid from 'solid-js'
import * as store from 'solid-js/store'
import * as web from 'solid-js/web'
import { forwardConsole, log, stayOnPage } from './console'
import { LOOP_GUARD, send, type Run } from './messages'

const MODULES = new Map<string, object>([
  ['solid-js', solid],
  ['solid-js/store', store],
  ['solid-js/web', web],
  ['jotl-runtime', runtime],
  ['jotl/runtime', runtime],
])
const LONGEST_TASK = 2000
const REPORT_DELAY = 50

function requireModule(name: string): object {
  if (MODULES.has(name)) return MODULES.get(name)!
  throw new Error(`The playground cannot import "${name}". It has only ${[...MODULES.keys()].join(', ')}.`)
}

let looping: number | undefined

function guardLoop(): void {
  if (looping === undefined) {
    looping = Date.now()
    setTimeout(() => (looping = undefined))
  }
  if (Date.now() - looping > LONGEST_TASK) throw new Error(`A loop ran for ${LONGEST_TASK / 1000} s, and was stopped.`)
}

async function render(script: string): Promise<void> {
  const AsyncFunction = render.constructor as FunctionConstructor
  const exports: { default?: solid.Component } = {}
  await AsyncFunction('require', 'exports', LOOP_GUARD, script)(requireModule, exports, guardLoop)
  document.body.textContent = ''
  web.render(() => solid.createComponent(exports.default!, {}), document.body)
}

function reportHtml(): void {
  const report = () => send({ type: 'html', text: document.documentElement.outerHTML })
  let timer: number | undefined
  const observer = new MutationObserver(() => {
    timer ??= window.setTimeout(() => {
      timer = undefined
      report()
    }, REPORT_DELAY)
  })
  observer.observe(document, { attributes: true, characterData: true, childList: true, subtree: true })
  report()
}

const own = document.currentScript!
const { script, scroll, isOffline } = JSON.parse(own.dataset.run!) as Run
// The policy stays in force without its element.
own.previousElementSibling!.remove()
own.remove()

// A content security policy does not cover WebRTC.
if (isOffline) for (const name of ['RTCPeerConnection', 'webkitRTCPeerConnection']) Reflect.deleteProperty(window, name)

forwardConsole()
stayOnPage()
addEventListener('scroll', () => send({ type: 'scroll', top: scrollY }))
addEventListener('DOMContentLoaded', async () => {
  if (script !== undefined) {
    await render(script).catch((error) => log('error', error))
    reportHtml()
  }
  scrollTo({ top: scroll, behavior: 'instant' })
  send({ type: 'shown' })
})
