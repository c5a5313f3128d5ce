import { explainRow } from '../findings/explain'
import type { Recorder } from '../record/recorder'
import { isSelectorRow, isWasteful, nameOf, placeOf, type Row } from '../record/rows'
import { html, setText } from './dom'
import { drawGraph, neighboursOf } from './graph'

export interface Detail {
  element: HTMLElement
  update(chosen: Row | undefined, rows: Row[]): void
}

/** Why the chosen row last ran, and its neighbours. Until one is chosen, they are the first selector's. */
export function createDetail(recorder: Recorder, choose: (row: Row | undefined) => void): Detail {
  const back = html('button', { type: 'button', class: 'back' }, '← Back')
  const [title, place] = [html('h3'), html('small')]
  const explanation = html('p', { role: 'status' })
  const graph = html('div', { class: 'graph' })
  let drawn: string | undefined
  back.addEventListener('click', () => choose(undefined))

  function updateGraph(centre: Row | undefined, rows: Row[]): void {
    const neighbourhood = centre ? neighboursOf(centre, rows) : []
    // The nodes are replaced only when they differ, so that clicks and focus last.
    const shape = JSON.stringify(
      neighbourhood.map(([row, step]) => [row.id, step, isWasteful(row), nameOf(row)]),
    )
    if (shape === drawn) return
    drawn = shape
    const focused = graph.querySelector(':focus')?.getAttribute('data-row')
    graph.replaceChildren(drawGraph(neighbourhood, choose))
    graph.querySelector<SVGElement>(`[data-row="${focused}"]`)?.focus({ preventScroll: true })
  }

  return {
    element: html('div', { class: 'detail' }, back, title, place, explanation, graph),
    update(chosen, rows) {
      const hint =
        rows.length > 0
          ? 'Choose a row to see why it last ran.'
          : 'No selector has been called yet. Use the app.'
      setText(title, chosen ? nameOf(chosen) : '')
      setText(place, (chosen && placeOf(chosen)) ?? '')
      setText(explanation, chosen ? explainRow(chosen, recorder).text : hint)
      updateGraph(chosen ?? rows.find(isSelectorRow), rows)
    },
  }
}
