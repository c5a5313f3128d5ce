import { DEV } from '../../support/env'
import { describeValue } from '../../support/errors'
import { NOTHING_TO_SHOW } from '../production'
import { html } from './dom'
import { runPanel } from './panel'

export interface PanelOptions {
  /** Whether it starts open. By default, only its toggle shows. */
  open?: boolean
}

/** Adds the live inspector to `element`, docked to the window. Returns a function that removes it. */
export function mountInspector(element: Element, options?: PanelOptions): () => void {
  if (typeof (element as Element | null)?.append !== 'function') {
    throw new TypeError(
      `sameref: mountInspector needs a DOM element, but got ${describeValue(element)}. Call it once the element is in the page.`,
    )
  }
  const root = html('section', { class: 'sameref-inspector', 'aria-label': 'sameref inspector' })
  element.append(root)
  let stop: (() => void) | undefined
  if (DEV && process.env.NODE_ENV !== 'production') stop = runPanel(root, !!options?.open)
  else root.append(NOTHING_TO_SHOW)
  return () => {
    stop?.()
    root.remove()
  }
}
