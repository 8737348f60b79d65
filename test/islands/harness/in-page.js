/**
 * Runs in the browser. Uses every control of the page, in an order that `seed` decides, `rounds` times over. Gives
 * `{ action, dom }` for the load and for each step. `dom` has the title and the body, one node a line, without
 * comments, scripts, hydration keys or the boundaries between text nodes.
 */
async function usePage({ seed, rounds, stepsPerRound }) {
  const CONTROLS = 'button, input, textarea, select'

  function attributesOf(element) {
    const values = Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]))
    delete values['data-hk']
    // These ids are hashes of a path.
    if ('data-jotl-r' in values) values['data-jotl-r'] = ''
    values.class = [...element.classList].sort().join(' ') || undefined
    values.style = element.style?.cssText.split(/; ?/).filter(Boolean).sort().join('; ') || undefined
    // A server sets the attribute where a browser sets the property.
    if (element.matches('input, textarea, select'))
      Object.assign(values, { value: element.value, checked: element.checked })
    if (element.matches('option')) values.selected = element.selected
    const present = Object.entries(values).filter(([, value]) => value !== undefined && value !== false)
    return present
      .map(([name, value]) => ` ${name}=${JSON.stringify(value)}`)
      .sort()
      .join('')
  }

  function outline(parent, indent) {
    const lines = []
    let text = ''
    const endText = () => {
      // A parser moves the line break that ends a file into the body.
      if (parent === document.body) text = text.replace(/\n$/, '')
      if (text) lines.push(indent + JSON.stringify(text))
      text = ''
    }
    for (const node of parent.childNodes) {
      if (node.nodeType === Node.TEXT_NODE) text += node.data
      if (node.nodeType !== Node.ELEMENT_NODE || node.localName === 'script') continue
      endText()
      lines.push(`${indent}<${node.localName}${attributesOf(node)}>`, ...outline(node, `${indent}  `))
    }
    endText()
    return lines
  }

  function use(control, step) {
    if (control.matches('button, [type=checkbox], [type=radio], [type=submit], [type=reset]')) {
      control.click()
      return 'click'
    }
    if (control.matches('select')) control.selectedIndex = (control.selectedIndex + 1) % control.length
    else if (control.type !== 'file')
      control.value = control.matches('[type=number], [type=range]') ? step : `typed${step}`
    for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }))
    return 'fill'
  }

  /** Lets promises and resources settle. A message comes in a later task, without the delay of a timer. */
  function nextTask() {
    const { port1, port2 } = new MessageChannel()
    return new Promise((resolve) => {
      port1.onmessage = resolve
      port2.postMessage(0)
    })
  }

  const trace = []
  async function record(step) {
    await nextTask()
    trace.push({ ...step, dom: [`title ${JSON.stringify(document.title)}`, ...outline(document.body, '')] })
  }

  let state = (Math.abs(seed) % 2147483646) + 1
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit

  // A form that is sent would take the tab away from the page.
  addEventListener('submit', (event) => event.preventDefault())
  await record({ action: 'load' })
  for (let round = 0; round < rounds; round++) {
    const left = [...document.querySelectorAll(CONTROLS).keys()]
    for (let count = 0; count < stepsPerRound && left.length > 0; count++) {
      const [index] = left.splice(below(left.length), 1)
      const control = document.querySelectorAll(CONTROLS)[index]
      if (control) await record({ action: use(control, trace.length), index, value: control.value })
    }
  }
  return trace
}

module.exports = { usePage }
