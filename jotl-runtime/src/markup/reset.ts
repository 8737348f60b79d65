/**
 * Calls `act` once every handler of a `reset` event has run, unless one cancelled it. That is the last moment before
 * the browser resets the form, and no event follows. This must be called while the event is being captured.
 */
export function beforeReset(event: Event, act: () => void): void {
  const path = event.composedPath()
  const stop = (): void => path.forEach((node) => node.removeEventListener('reset', listener))
  const listener = (heard: Event): void => {
    const isLast = event.cancelBubble || event.currentTarget === path.at(-1)
    if (heard !== event || !isLast) return
    stop()
    if (!event.defaultPrevented) act()
  }
  for (const node of path) node.addEventListener('reset', listener)
  setTimeout(stop)
}
