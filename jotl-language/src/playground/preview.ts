// The live result. A shared link is a stranger's code, so it runs in a frame that has no origin.
import type { Build } from './compile'
import { create } from './dom'
import type { Level, Report, Run } from './frame/messages'

const SANDBOX = 'allow-scripts allow-forms allow-modals'
/** Only https, which keeps a page from the playground's own files and from the plain servers on this machine. */
const POLICY = `default-src https: data: blob: 'unsafe-inline' 'unsafe-eval'; form-action 'none'`
/** No script but the runner may start, so a nested frame cannot bring back the WebRTC that the runner removes. */
const OFFLINE_POLICY =
  `default-src data: blob: 'unsafe-inline'; script-src 'sha256-${FRAME_SCRIPT_HASH}' 'unsafe-eval'; ` +
  `form-action 'none'`
/** A page that never says that it is shown takes the old one's place all the same. */
const LONGEST_WAIT = 1000
const LEVELS: Level[] = ['log', 'warn', 'error']

export interface PreviewEvents {
  onHtml(html: string): void
  onLog(level: Level, text: string): void
}

export class Preview {
  private frame?: HTMLIFrameElement
  private navigationPolicy?: HTMLMetaElement
  private scroll = 0
  private timer?: number

  constructor(
    private readonly stage: HTMLElement,
    private readonly events: PreviewEvents,
  ) {
    addEventListener('message', ({ source, data }) => {
      if (source && source === this.frame?.contentWindow) this.receive(data)
    })
  }

  /** Each run has a new frame, so nothing of the last lives on. It loads behind the old one, so nothing flickers. */
  show({ html, script }: Build, isOffline: boolean): void {
    if (isOffline) this.forbidNavigation()
    const frame = create('iframe', { title: 'Result', className: 'loading' })
    frame.setAttribute('sandbox', SANDBOX)
    frame.srcdoc = withRunner(html, { script, scroll: this.scroll, isOffline })
    this.stage.append((this.frame = frame))
    clearTimeout(this.timer)
    this.timer = window.setTimeout(() => this.reveal(), LONGEST_WAIT)
  }

  /** For another document. */
  rewind(): void {
    this.scroll = 0
  }

  /** Only the parent's policy can keep a frame from loading another address. It holds until the playground reloads. */
  private forbidNavigation(): void {
    this.navigationPolicy ??= document.head.appendChild(policyElement(`frame-src 'none'`))
  }

  private reveal(): void {
    for (const child of [...this.stage.children]) if (child !== this.frame) child.remove()
    this.frame?.removeAttribute('class')
  }

  private receive(report: Report | null): void {
    if (report?.type === 'shown') this.reveal()
    else if (report?.type === 'html') this.events.onHtml(String(report.text))
    else if (report?.type === 'scroll') this.scroll = Number(report.top)
    else if (report?.type === 'log' && LEVELS.includes(report.level))
      this.events.onLog(report.level, String(report.text))
  }
}

const policyElement = (content: string) => create('meta', { httpEquiv: 'Content-Security-Policy', content })

function withRunner(html: string, run: Run): string {
  const policy = policyElement(run.isOffline ? OFFLINE_POLICY : POLICY)
  const runner = create('script', { text: FRAME_SCRIPT })
  runner.dataset.run = JSON.stringify(run)
  return html.replace('<head>', () => `<head>${policy.outerHTML}${runner.outerHTML}`)
}
