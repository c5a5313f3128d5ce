import { isMounted } from '../react/fibers'
import type { Row } from '../record/rows'
import { costOf, describeCost, hooksOver } from '../report/costs'
import type { RankedFinding } from '../report/findings'
import { savingOf } from '../report/markdown'
import { milliseconds } from '../words'
import { arrange, button, copyButton, html, setProse, setText } from './dom'

export type EditorLink = (file: string, line: number) => string

/** A finding, or a costly row. `key` tells it from the others, from one redraw to the next. */
interface Card {
  key: object
  rows: Row[]
  title: string
  cost: string
  cause: string
  fix?: string
  code?: string
  isUnmounted?: boolean
  /** Unset where nothing re-rendered. */
  isOutlined?: boolean
}

/** Whether all the components that a finding is about have left the page. */
function isUnmounted({ tallies }: RankedFinding, rows: Row[]): boolean {
  const fibers = tallies.flatMap((tally) => tally.fibers)
  const hooks = tallies.flatMap(({ row }) => hooksOver(row, rows))
  const hasLeft = ({ kind, hook, fiber }: Row): boolean =>
    kind === 'hook' ? hook!.mounted === 0 : !!fiber && !isMounted(fiber.deref() ?? null)
  if (hooks.length > 0) return hooks.every(hasLeft)
  return fibers.length > 0 && !fibers.some((fiber) => isMounted(fiber.deref() ?? null))
}

/** The first tab: the findings, and below them where the time went. */
export function createCards(
  choose: (row: Row) => void,
  outline: (key: object) => void,
  link: EditorLink,
) {
  const findingList = html('ol', {
    class: 'findings',
    'aria-label': 'Findings, the costliest first',
  })
  const costList = html('ol', { class: 'costliest', 'aria-label': 'Where the time went' })
  const [note, heading] = [html('p', { class: 'note' }), html('h3')]
  const drawn = new WeakMap<object, (card: Card) => HTMLElement>()

  function placeOf({ site, place = '' }: Row): HTMLElement {
    const root = site?.module.root
    if (!root) return html('span', {}, place)
    return html(
      'a',
      { href: link(`${root}/${site.module.file}`, site.line), title: 'Open in the editor' },
      place,
    )
  }

  function draw({ key, rows: [first] }: Card): (card: Card) => HTMLElement {
    const title = button('', () => choose(first!))
    const [cost, places, lines] = [html('span', { class: 'cost' }), html('small'), html('pre')]
    const [cause, fix] = [html('p', { class: 'cause' }), html('p', { class: 'fix' })]
    const copy = copyButton('Copy the code', () => lines.textContent)
    const toggle = button('Outline on the page', () => outline(key), 'outline')
    const element = html(
      'li',
      {},
      title,
      cost,
      places,
      cause,
      fix,
      lines,
      html('div', {}, copy, toggle),
    )
    title.setAttribute('data-row', `${first!.id}`)
    return (card) => {
      const links = [...new Set(card.rows)].map(placeOf).filter((place) => place.textContent)
      if (card.isUnmounted) links.push(html('b', {}, 'Unmounted'))
      if (links.map((one) => one.textContent).join('') !== places.textContent)
        places.replaceChildren(...links)
      setText(title, card.title)
      setText(cost, card.cost)
      setProse(cause, card.cause)
      setProse(fix, card.fix ?? '')
      setText(lines, card.code ?? '')
      element.classList.toggle('unmounted', !!card.isUnmounted)
      copy.hidden = !card.code
      toggle.hidden = card.isOutlined === undefined
      toggle.setAttribute('aria-pressed', String(!!card.isOutlined))
      return element
    }
  }

  function show(list: HTMLElement, cards: Card[], search: string): number {
    const found = cards.filter(({ title, rows, cause, fix }) =>
      [title, rows.map(({ place }) => place), cause, fix].join(' ').toLowerCase().includes(search),
    )
    for (const card of found) if (!drawn.has(card.key)) drawn.set(card.key, draw(card))
    arrange(
      list,
      found.map((card) => drawn.get(card.key)!(card)),
    )
    return found.length
  }

  function update(
    findings: RankedFinding[],
    costliest: Row[],
    rows: Row[],
    search: string,
    outlined?: object,
  ): void {
    const cards = findings.map((ranked): Card => {
      const { finding, parts, savings } = ranked
      return {
        ...finding,
        key: parts[0]!,
        rows: parts.map(({ row }) => row),
        title: finding.name,
        cost: savingOf(finding),
        isUnmounted: isUnmounted(ranked, rows),
        isOutlined: savings.length > 0 ? parts[0] === outlined : undefined,
      }
    })
    const costs = costliest.map((row): Card => {
      return {
        key: row,
        rows: [row],
        title: row.name,
        cost: milliseconds(costOf(row)),
        cause: describeCost(row, rows),
      }
    })
    const nothing = findings.length > 0 ? 'No finding matches the search.' : 'No findings so far.'
    setText(note, show(findingList, cards, search) > 0 ? '' : nothing)
    setText(heading, show(costList, costs, search) > 0 ? 'Where the time went' : '')
  }

  return { element: html('div', {}, findingList, note, heading, costList), update }
}
