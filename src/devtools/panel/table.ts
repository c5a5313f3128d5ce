import { count } from '../words'
import type { Row } from '../record/rows'
import { arrange, html, setText } from './dom'

export interface Column<Report> {
  title: string
  figureOf(report: Report): number
  show?(figure: number): string
  /** The table opens sorted by this one. */
  isCost?: boolean
}

export interface Table {
  element: HTMLElement
  update(rows: Row[], search: string, withFinding: Set<Row>): void
}

const MAX_SHOWN = 200

function drawLine(row: Row, cells: number, choose: (row: Row) => void): HTMLElement {
  const button = html('button', { type: 'button', 'data-row': row.id })
  const line = html(
    'tr',
    {},
    html('th', { scope: 'row' }, button, html('small')),
    ...Array.from({ length: cells }, () => html('td')),
  )
  line.addEventListener('click', () => choose(row))
  return line
}

/** A table with a fixed header, which sorts by any column. At first the costliest rows lead. */
export function createTable<Report>(
  title: string,
  reportOf: (row: Row) => Report,
  columns: Column<Report>[],
  choose: (row: Row) => void,
  refresh: () => void,
): Table {
  const body = html('tbody')
  const note = html('p', { class: 'note' })
  const lines = new WeakMap<Row, HTMLElement>()
  /** The first column is the names'. */
  let sortedBy = columns.findIndex((column) => column.isCost) + 1
  let isAscending = false

  const headers = [title, ...columns.map((column) => column.title)].map((text, index) => {
    const header = html('th', { scope: 'col' }, html('button', { type: 'button' }, text))
    header.addEventListener('click', () => {
      isAscending = index === sortedBy ? !isAscending : index === 0
      sortedBy = index
      refresh()
    })
    return header
  })

  function compare([a, ofA]: [Row, Report], [b, ofB]: [Row, Report]): number {
    const column = columns[sortedBy - 1]
    const order = column
      ? column.figureOf(ofA) - column.figureOf(ofB)
      : a.name.localeCompare(b.name)
    return isAscending ? order : -order
  }

  function fill([row, report]: [Row, Report]): HTMLElement {
    const line = lines.get(row) ?? drawLine(row, columns.length, choose)
    lines.set(row, line)
    line.classList.toggle('wasteful', row.isWasteful)
    setText(line.querySelector('button')!, row.name)
    setText(line.querySelector('small')!, row.place ?? '')
    line.querySelectorAll('td').forEach((cell, index) => {
      const { figureOf, show = count } = columns[index]!
      setText(cell, show(figureOf(report)))
    })
    return line
  }

  function update(rows: Row[], search: string, withFinding: Set<Row>): void {
    const found = rows.filter((row) =>
      `${row.name} ${row.place ?? ''}`.toLowerCase().includes(search),
    )
    const sorted = found.map((row): [Row, Report] => [row, reportOf(row)]).sort(compare)
    arrange(body, sorted.slice(0, MAX_SHOWN).map(fill))
    for (const row of rows) lines.get(row)?.classList.toggle('found', withFinding.has(row))
    headers.forEach((header, index) => {
      const direction = isAscending ? 'ascending' : 'descending'
      header.setAttribute('aria-sort', index === sortedBy ? direction : 'none')
    })
    const hidden = found.length - MAX_SHOWN
    const nothing = rows.length > 0 ? 'Nothing matches the search.' : 'None yet.'
    setText(
      note,
      hidden > 0
        ? `${count(hidden)} more. Search or sort to see them.`
        : found.length > 0
          ? ''
          : nothing,
    )
  }

  const table = html(
    'table',
    { 'aria-label': `${title}s` },
    html('thead', {}, html('tr', {}, ...headers)),
    body,
  )
  return { element: html('div', {}, table, note), update }
}
