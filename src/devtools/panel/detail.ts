import type { Recorder } from '../record/recorder'
import type { Row } from '../record/rows'
import { explainRow } from '../report/explain'
import type { RankedFinding } from '../report/findings'
import { button, html, setProse, setText } from './dom'
import { drawGraph, neighboursOf } from './graph'

export interface Detail {
  element: HTMLElement
  update(chosen: Row | undefined, rows: Row[], findings: RankedFinding[]): void
}

/** Why the chosen row last ran, and its neighbours. Until one is chosen, they are the first selector's. */
export function createDetail(recorder: Recorder, choose: (row: Row | undefined) => void): Detail {
  const back = button('← Back', () => choose(undefined), 'back')
  const [title, place] = [html('h3'), html('small')]
  const explanation = html('p', { role: 'status' })
  const graph = html('div', { class: 'graph' })
  let drawn: string | undefined

  function updateGraph(centre: Row | undefined, rows: Row[]): void {
    const neighbourhood = centre ? neighboursOf(centre, rows) : []
    // The nodes are replaced only when they differ, so that clicks and focus last.
    const shape = JSON.stringify(
      neighbourhood.map(([row, step]) => [row.id, step, row.isWasteful, row.name]),
    )
    if (shape === drawn) return
    drawn = shape
    const focused = graph.querySelector(':focus')?.getAttribute('data-row')
    graph.replaceChildren(drawGraph(neighbourhood, choose))
    graph.querySelector<SVGElement>(`[data-row="${focused}"]`)?.focus({ preventScroll: true })
  }

  return {
    element: html('div', { class: 'detail' }, back, title, place, explanation, graph),
    update(chosen, rows, findings) {
      const hint =
        rows.length > 0
          ? 'Choose a row to see why it last ran.'
          : 'No selector has been called yet. Use the app.'
      setText(title, chosen?.name ?? '')
      setText(place, chosen?.place ?? '')
      setProse(explanation, chosen ? explainRow(chosen, recorder, findings).text : hint)
      updateGraph(chosen ?? rows.find((row) => row.isSelector), rows)
    },
  }
}
