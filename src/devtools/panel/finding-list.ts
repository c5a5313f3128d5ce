import type { Finding, RankedFinding } from '../findings/findings'
import { isHookRow, nameOf, placeOf, type Row } from '../record/rows'
import { count, milliseconds } from '../words'
import { arrange, html, setText } from './dom'

export interface FindingList {
  element: HTMLElement
  /** `rows` are for when there is no finding. */
  update(findings: RankedFinding[], rows: Row[], search: string, outlined: Row | undefined): void
}

const PARTS = ['button', '.cost', 'small', '.cause', '.fix']
const MAX_COSTLIEST = 8

function drawCard(row: Row, choose: (row: Row) => void, outline: (row: Row) => void): HTMLElement {
  const toggle = html('button', { type: 'button', class: 'outline' }, 'Outline on the page')
  const card = html(
    'li',
    {},
    html('button', { type: 'button', 'data-row': row.id }),
    html('span', { class: 'cost' }),
    html('small'),
    html('p', { class: 'cause' }),
    html('p', { class: 'fix' }),
    toggle,
  )
  card.addEventListener('click', ({ target }) => (target === toggle ? outline(row) : choose(row)))
  return card
}

function textsOf({ name, place = '', lostMs, needlessRenders, cause, fix }: Finding): string[] {
  const renders = needlessRenders > 0 ? `, ${count(needlessRenders)} renders` : ''
  return [name, `${milliseconds(lostMs)}${renders}`, place, cause, fix]
}

const costOf = (row: Row): number => row.timeMs + (isHookRow(row) ? row.renderMs : 0)

function costsOf(row: Row): string[] {
  const what = isHookRow(row)
    ? `It caused ${count(row.renders)} renders, which took ${milliseconds(row.renderMs)} with their children.`
    : `It computed ${count('recomputations' in row ? row.recomputations : 0)} times.`
  return [nameOf(row), milliseconds(costOf(row)), placeOf(row) ?? '', what, '']
}

export function createFindingList(
  choose: (row: Row) => void,
  outline: (row: Row) => void,
): FindingList {
  const list = html('ol', { class: 'findings', 'aria-label': 'Findings, the costliest first' })
  const costliest = html('ol', { class: 'costliest', 'aria-label': 'Where the time went' })
  const note = html('p', { class: 'note' })
  const cards = new WeakMap<Row, HTMLElement>()

  function fill(row: Row, texts: string[], isOutlined?: boolean): HTMLElement {
    const card = cards.get(row) ?? drawCard(row, choose, outline)
    cards.set(row, card)
    texts.forEach((text, index) => setText(card.querySelector(PARTS[index]!)!, text))
    const toggle = card.querySelector<HTMLElement>('.outline')!
    toggle.hidden = isOutlined === undefined
    toggle.setAttribute('aria-pressed', String(!!isOutlined))
    return card
  }

  return {
    element: html('div', {}, list, note, costliest),
    update(findings, rows, search, outlined) {
      const found = findings.filter(({ finding }) =>
        textsOf(finding).join(' ').toLowerCase().includes(search),
      )
      const costly = findings.length > 0 ? [] : rows.filter((row) => costOf(row) >= 0.05)
      const shown = costly.sort((a, b) => costOf(b) - costOf(a)).slice(0, MAX_COSTLIEST)
      arrange(
        costliest,
        shown.map((row) => fill(row, costsOf(row))),
      )
      arrange(
        list,
        found.map(({ row, finding, renders }) =>
          fill(row, textsOf(finding), renders && row === outlined),
        ),
      )
      const none =
        shown.length > 0
          ? 'This is where the time went, the costliest first.'
          : 'What costs time or renders will be listed here.'
      const nothing =
        findings.length > 0 ? 'Nothing matches the search.' : `No findings so far. ${none}`
      setText(note, found.length > 0 ? '' : nothing)
    },
  }
}
