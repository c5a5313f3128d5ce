import { DEV } from '../support/env'
import { describeValue } from '../support/errors'
import { html, setText } from './dom'
import { drawGraph } from './panel-graph'
import { PANEL_STYLE } from './panel-style'
import { drawTable, fillTable } from './panel-table'
import { NOTHING_TO_SHOW } from './production'
import { createRecorder, type Row } from './recorder'

const REFRESH_MS = 250
const MAX_SHOWN = 60

function runPanel(panel: HTMLElement): () => void {
  const recorder = createRecorder()
  const reset = html('button', { type: 'button' }, 'Reset')
  const [table, graph] = [html('div'), html('div')]
  const explanation = html('p', { role: 'status' })
  panel.append(
    html('style', {}, PANEL_STYLE),
    html('header', {}, html('h2', {}, 'sameref inspector'), reset),
    table,
    explanation,
    graph,
  )
  let chosen: Row | undefined
  let drawnShape: string | undefined

  const controls = (): HTMLElement[] => [...panel.querySelectorAll<HTMLElement>('[data-control]')]

  function choose(row: Row | undefined): void {
    chosen = row
    refresh()
  }

  function redraw(rows: Row[]): void {
    const focused = panel.querySelector(':focus')?.getAttribute('data-control')
    table.replaceChildren(drawTable(rows, choose))
    graph.replaceChildren(drawGraph(rows, choose))
    controls()
      .find((control) => control.getAttribute('data-control') === focused)
      ?.focus({ preventScroll: true })
  }

  function refresh(): void {
    const rows = recorder.rows().slice(0, MAX_SHOWN)
    // Elements are replaced only when the order or the graph changes, so that clicks and focus last.
    const shape = rows.map((row) => [row.id, row.wasted > 0, ...row.inputs]).join(';')
    if (shape !== drawnShape) redraw(rows)
    drawnShape = shape
    fillTable(table, rows)
    for (const control of controls()) {
      control.setAttribute(
        'aria-pressed',
        String(!!control.getAttribute('data-control')?.endsWith(` ${chosen?.id}`)),
      )
    }
    const hint =
      rows.length > 0
        ? 'Choose a selector to see why it last ran.'
        : 'No selector has been called yet. Use the app.'
    setText(explanation, chosen ? recorder.explain(chosen).text : hint)
  }

  reset.addEventListener('click', () => {
    recorder.reset()
    choose(undefined)
  })
  refresh()
  const timer = setInterval(refresh, REFRESH_MS)
  return () => {
    clearInterval(timer)
    recorder.stop()
  }
}

/** Shows a live inspector inside `element`. Returns a function that stops and removes it. */
export function mountInspector(element: Element): () => void {
  if (typeof (element as Element | null)?.append !== 'function') {
    throw new TypeError(
      `sameref: mountInspector needs a DOM element, but got ${describeValue(element)}. Call it once the element is in the page.`,
    )
  }
  const panel = html('section', { class: 'sameref-inspector', 'aria-label': 'sameref inspector' })
  element.append(panel)
  let stop: (() => void) | undefined
  if (DEV && process.env.NODE_ENV !== 'production') stop = runPanel(panel)
  else panel.append(NOTHING_TO_SHOW)
  return () => {
    stop?.()
    panel.remove()
  }
}
