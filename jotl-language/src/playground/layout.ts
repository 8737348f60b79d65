// The theme, and the dividers between the panes.
import { byId } from './dom'

const THEME_KEY = 'jotl-playground-theme'
const NARROWEST = 160
const KEY_STEPS: Record<string, number> = { ArrowLeft: -32, ArrowRight: 32 }

export function startTheme(): void {
  const button = byId('theme')
  const system = matchMedia('(prefers-color-scheme: dark)')
  const { dataset } = document.documentElement
  const isDark = (): boolean => (dataset.theme ? dataset.theme === 'dark' : system.matches)
  const show = (): void => button.setAttribute('aria-pressed', String(isDark()))
  withStorage((storage) => (dataset.theme = storage.getItem(THEME_KEY) ?? ''))
  button.onclick = () => {
    const theme = (dataset.theme = isDark() ? 'light' : 'dark')
    withStorage((storage) => storage.setItem(THEME_KEY, theme))
    show()
  }
  system.onchange = show
  show()
}

function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage)
  } catch {
    // Where a browser refuses storage, the choice lasts until the page is left.
  }
}

export function startDividers(): void {
  const panes = [...document.querySelectorAll<HTMLElement>('main > section')]
  const dividers = [...document.querySelectorAll<HTMLElement>('.divider')]
  const describe = (): void => {
    for (const each of dividers) each.ariaValueNow = String(Math.round((100 * each.offsetLeft) / innerWidth))
  }
  dividers.forEach((divider, index) => {
    const move = (distance: number): void => {
      const widths = panes.map((pane) => pane.getBoundingClientRect().width)
      const step = Math.min(Math.max(distance, NARROWEST - widths[index]), widths[index + 1] - NARROWEST)
      widths[index] += step
      widths[index + 1] -= step
      panes.forEach((pane, at) => (pane.style.flexGrow = String(widths[at])))
      describe()
    }
    divider.onkeydown = ({ key }) => void (key in KEY_STEPS && move(KEY_STEPS[key]))
    divider.onpointerdown = (event) => {
      event.preventDefault()
      divider.setPointerCapture(event.pointerId)
    }
    divider.onpointermove = ({ pointerId, clientX }) => {
      if (divider.hasPointerCapture(pointerId)) move(clientX - divider.getBoundingClientRect().left)
    }
  })
  describe()
}
