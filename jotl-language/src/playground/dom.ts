export const byId = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties)
  element.append(...children)
  return element
}

/** A message, with what it has in backticks set as code. */
export function withCode(message: string): HTMLElement {
  const parts = message.split(/`([^`]+)`/).map((part, index) => (index % 2 ? create('code', {}, part) : part))
  return create('span', { className: 'message' }, ...parts)
}

/** Makes a row of buttons a choice of one, and starts with the first. */
export function choices<Value extends string>(row: HTMLElement, onChoice: (value: Value) => void): void {
  const buttons = [...row.querySelectorAll('button')]
  const choose = (value: string): void => {
    for (const button of buttons) button.setAttribute('aria-pressed', String(button.value === value))
    onChoice(value as Value)
  }
  for (const button of buttons) button.onclick = () => choose(button.value)
  choose(buttons[0].value)
}

const NOTICE_TIME = 5000
let noticeTimer: number | undefined

/** Shows a line for a moment. */
export function notify(text: string): void {
  const notice = byId('notice')
  notice.textContent = text
  clearTimeout(noticeTimer)
  noticeTimer = window.setTimeout(() => (notice.textContent = ''), NOTICE_TIME)
}
