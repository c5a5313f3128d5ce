import { Recorder } from '../record/recorder'
import type { Row } from '../record/rows'
import { costliestOf, verdictOn } from '../report/costs'
import { rankFindings, type RankedFinding } from '../report/findings'
import { toMarkdown } from '../report/markdown'
import { isListedHook, reportHook, reportSelector } from '../report/rows'
import { RULES } from '../rules'
import { createCards, type EditorLink } from './cards'
import { HOOK_COLUMNS, SELECTOR_COLUMNS } from './columns'
import { createDetail } from './detail'
import { button, copyButton, html, setText } from './dom'
import { drawOutlines } from './outlines'
import { createOverview } from './overview'
import { repeat } from './repeat'
import { createGrip, makeRoom } from './resize'
import { PANEL_STYLE } from './style'
import { createTable } from './table'
import { createTabs } from './tabs'

/** Adds the toggle and the dock, and keeps them up to date. Returns a function that removes them. */
export function runPanel(parent: Element, startsOpen: boolean, link: EditorLink): () => void {
  const recorder = new Recorder(RULES)
  let ranked: RankedFinding[] = []
  let chosen: Row | undefined
  let outlined: object | undefined
  let isPaused = false

  const overview = createOverview()
  const outlines = html('div', { class: 'outlines', 'aria-hidden': 'true' })
  const cards = createCards(
    choose,
    (key) => ((outlined = key === outlined ? undefined : key), refresh()),
    link,
  )
  const selectors = createTable('Selector', reportSelector, SELECTOR_COLUMNS, choose, refresh)
  const hooks = createTable('Hook', reportHook, HOOK_COLUMNS, choose, refresh)
  const pages = { Findings: cards.element, Selectors: selectors.element, Hooks: hooks.element }
  const tabs = createTabs(Object.entries(pages), () => choose(undefined))
  const detail = createDetail(recorder, choose)
  const search = html('input', {
    type: 'search',
    placeholder: 'Search',
    'aria-label': 'Search',
  }) as HTMLInputElement
  const reset = button('Reset', () => (recorder.reset(), setPaused(false), choose(undefined)))
  const pause = button('Pause', () => setPaused(!isPaused))
  const copy = copyButton('Copy report', () => toMarkdown(recorder, rankFindings(recorder)))
  const close = button('Close', () => setOpen(false))
  const toggle = button('', () => setOpen(true), 'toggle')
  const body = html('div', { class: 'body' }, tabs.pages, detail.element)
  const dock = html('div', { class: 'dock' })
  const spacer = html('div')
  dock.append(
    createGrip(dock, followPage),
    html('header', {}, html('h2', {}, 'sameref'), reset, pause, copy, close),
    overview.element,
    html('div', { class: 'bar' }, tabs.bar, search),
    body,
  )
  const attributes = { class: 'sameref-inspector', 'aria-label': 'sameref inspector' }
  const root = html('section', attributes, html('style', {}, PANEL_STYLE), outlines, toggle, dock)

  /** On a narrow screen, the detail takes the list's place, and the focus goes with it. */
  function choose(row: Row | undefined): void {
    const [focused, before] = [document.activeElement, chosen]
    chosen = row
    refresh()
    if (!dock.contains(focused) || focused!.getClientRects().length > 0) return
    const controls = dock.querySelectorAll<HTMLElement>(
      row ? '.back' : `[data-row="${before?.id}"]`,
    )
    ;[...controls].find((control) => control.getClientRects().length > 0)?.focus()
  }

  function followPage(): void {
    drawOutlines(outlines, ranked.find(({ parts }) => parts[0] === outlined)?.tallies ?? [])
    makeRoom(spacer, dock.offsetHeight)
  }

  function refresh(): void {
    const rows = recorder.rows()
    // A hot reload may have replaced it.
    if (chosen?.isDropped) chosen = undefined
    ranked = rankFindings(recorder, false, rows)
    const lists = [ranked, rows.filter((row) => row.isSelector), rows.filter(isListedHook)] as const
    const words = search.value.trim().toLowerCase()
    const withFinding = new Set(ranked.flatMap(({ parts }) => parts.map(({ row }) => row)))
    overview.update(recorder.summary, verdictOn(recorder, ranked, rows))
    cards.update(ranked, costliestOf(rows, recorder.summary), rows, words, outlined)
    selectors.update(lists[1], words, withFinding)
    hooks.update(lists[2], words, withFinding)
    tabs.update(lists.map((list) => list.length))
    detail.update(chosen, rows, ranked)
    setText(toggle, ranked.length > 0 ? `sameref ▲ ${ranked.length}` : 'sameref')
    body.classList.toggle('chosen', !!chosen)
    for (const control of dock.querySelectorAll('[data-row]'))
      control.setAttribute(
        'aria-pressed',
        `${control.getAttribute('data-row') === `${chosen?.id}`}`,
      )
    if (!dock.hidden || !spacer.hidden) followPage()
  }

  /** Nothing is recorded meanwhile, so the list stays as it is whatever is clicked. */
  function setPaused(pauses: boolean): void {
    isPaused = pauses
    if (isPaused) recorder.stop()
    else recorder.start()
    setText(pause, isPaused ? 'Resume' : 'Pause')
    refresh()
  }

  function setOpen(isOpen: boolean): void {
    const hadFocus = root.contains(document.activeElement)
    dock.hidden = !isOpen
    toggle.hidden = isOpen
    if (!isOpen) outlined = undefined
    refresh()
    if (hadFocus) (isOpen ? close : toggle).focus()
  }

  dock.addEventListener('keydown', ({ key, target }) => {
    if (key !== 'Escape') return
    if (target !== search || !search.value) return setOpen(false)
    search.value = ''
    refresh()
  })
  search.addEventListener('input', refresh)
  const onScroll = (): void => void (outlined && followPage())
  // The app may scroll in an element of its own, whose events do not bubble.
  addEventListener('scroll', onScroll, { capture: true, passive: true })

  parent.append(root)
  document.documentElement.append(spacer)
  setOpen(startsOpen)
  const stopRefreshing = repeat(refresh)
  return () => {
    stopRefreshing()
    recorder.stop()
    removeEventListener('scroll', onScroll, { capture: true })
    root.remove()
    spacer.remove()
  }
}
