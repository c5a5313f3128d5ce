import { elementsOf } from '../react/fibers'
import type { Tally } from '../record/rows'
import { html } from './dom'

const MAX_BOXES = 300

/** Draws a box over each component that re-rendered, in a layer of its own: the app's elements are not touched. */
export function drawOutlines(layer: HTMLElement, tallies: Tally[]): void {
  const fibers = tallies.flatMap((tally) => tally.fibers.flatMap((held) => held.deref() ?? []))
  const elements = [...new Set(fibers.flatMap(elementsOf))].filter(
    (element): element is Element => element instanceof Element && element.isConnected,
  )
  const boxes = elements.slice(0, MAX_BOXES).map((element) => {
    const { left, top, width, height } = element.getBoundingClientRect()
    const box = html('div')
    // Not as an attribute, which a page's Content Security Policy may refuse.
    box.style.cssText = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`
    return box
  })
  if (boxes.length > 0 || layer.firstChild) layer.replaceChildren(...boxes)
}
