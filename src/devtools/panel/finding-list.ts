import type { Finding } from '../findings'
import type { Row } from '../rows'
import { count } from '../words'
import { arrange, html, setText } from './dom'

export interface FindingList {
  element: HTMLElement
  update(findings: [Finding, Row][], search: string): void
}

const PARTS = ['button', '.cost', 'small', '.cause', '.fix']

function drawCard(row: Row, choose: (row: Row) => void): HTMLElement {
  const card = html(
    'li',
    {},
    html('button', { type: 'button', 'data-row': row.id }),
    html('span', { class: 'cost' }),
    html('small'),
    html('p', { class: 'cause' }),
    html('p', { class: 'fix' }),
  )
  card.addEventListener('click', () => choose(row))
  return card
}

function textsOf({ name, place = '', lostMs, wastedRenders, cause, fix }: Finding): string[] {
  const renders = wastedRenders > 0 ? `, ${count(wastedRenders)} renders` : ''
  return [name, `${count(Math.round(lostMs))} ms${renders}`, place, cause, fix]
}

export function createFindingList(choose: (row: Row) => void): FindingList {
  const list = html('ol', { class: 'findings', 'aria-label': 'Findings, the costliest first' })
  const note = html('p', { class: 'note' })
  const cards = new WeakMap<Row, HTMLElement>()

  function fill([finding, row]: [Finding, Row]): HTMLElement {
    const card = cards.get(row) ?? drawCard(row, choose)
    cards.set(row, card)
    textsOf(finding).forEach((text, index) => setText(card.querySelector(PARTS[index]!)!, text))
    return card
  }

  return {
    element: html('div', {}, list, note),
    update(findings, search) {
      const found = findings.filter(([finding]) =>
        textsOf(finding).join(' ').toLowerCase().includes(search),
      )
      arrange(list, found.map(fill))
      const nothing =
        findings.length > 0
          ? 'Nothing matches the search.'
          : 'No findings so far. Use the slow parts of the app, and what costs time or renders will be listed here.'
      setText(note, found.length > 0 ? '' : nothing)
    },
  }
}
