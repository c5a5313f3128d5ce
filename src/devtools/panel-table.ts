import { html, setText } from './dom'
import { reportOf, type SelectorReport } from './inspector'
import type { Row } from './recorder'

const count = (value: number): string => value.toLocaleString('en-US')

const COLUMNS: [title: string, show: (report: SelectorReport) => string][] = [
  ['Wasted', (report) => count(report.wasted)],
  ['Runs', (report) => count(report.recomputations)],
  ['Calls', (report) => count(report.calls)],
  ['Hits', (report) => `${Math.floor(report.hitRate * 100)}%`],
  ['ms', (report) => report.timeMs.toFixed(1)],
  ['Cached', (report) => count(report.cacheSize)],
]

export function drawTable(rows: Row[], choose: (row: Row) => void): HTMLElement {
  const titles = ['Selector', ...COLUMNS.map(([title]) => title)]
  const lines = rows.map((row) => {
    const button = html('button', { type: 'button', 'data-control': `row ${row.id}` }, row.name)
    const line = html(
      'tr',
      { class: row.wasted > 0 ? 'wasteful' : '' },
      html('th', { scope: 'row' }, button),
      ...COLUMNS.map(() => html('td')),
    )
    line.addEventListener('click', () => choose(row))
    return line
  })
  return html(
    'table',
    { 'aria-label': 'Selectors, the most wasteful first' },
    html(
      'thead',
      {},
      html('tr', {}, ...titles.map((title) => html('th', { scope: 'col' }, title))),
    ),
    html('tbody', {}, ...lines),
  )
}

/** Writes the figures into a table that was drawn for the same rows. */
export function fillTable(table: Element, rows: Row[]): void {
  table.querySelectorAll('tbody tr').forEach((line, index) => {
    const report = reportOf(rows[index]!)
    line
      .querySelectorAll('td')
      .forEach((cell, column) => setText(cell, COLUMNS[column]![1](report)))
  })
}
