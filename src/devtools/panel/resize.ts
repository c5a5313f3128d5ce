import { html } from './dom'

const KEY_STEP = 40

/** The dock's top edge, which a pointer or the arrow keys can move. */
export function createGrip(dock: HTMLElement, onResize: () => void): HTMLElement {
  const grip = html('div', { role: 'separator', tabindex: 0, 'aria-label': 'Resize the inspector' })

  function resize(height: number): void {
    dock.style.setProperty('--height', `${height}px`)
    onResize()
  }

  grip.addEventListener('pointerdown', ({ pointerId }) => grip.setPointerCapture(pointerId))
  grip.addEventListener('pointermove', ({ pointerId, clientY }) => {
    if (grip.hasPointerCapture(pointerId)) resize(innerHeight - clientY)
  })
  grip.addEventListener('keydown', (event) => {
    const step = { ArrowUp: KEY_STEP, ArrowDown: -KEY_STEP }[event.key]
    if (!step) return
    event.preventDefault()
    resize(dock.offsetHeight + step)
  })
  return grip
}

/** Adds room below the page, so that its end can be scrolled out from under the dock. It moves nothing of the app's. */
export function makeRoom(spacer: HTMLElement, height: number): void {
  const bottom = document.body.getBoundingClientRect().top + scrollY + document.body.scrollHeight
  spacer.style.cssText = `position: absolute; top: ${bottom}px; left: 0; width: 1px; height: ${height}px`
  spacer.hidden = height === 0
}
