import { rankFindings } from '../findings/findings'
import { Recorder } from '../record/recorder'
import { reportHook, reportSelector } from '../reports'
import { isHookRow, isSelectorRow, type Row } from '../record/rows'
import { HOOK_COLUMNS, SELECTOR_COLUMNS } from './columns'
import { createDetail } from './detail'
import { html, setText } from './dom'
import { createFindingList } from './finding-list'
import { drawOutlines } from './outlines'
import { createOverview } from './overview'
import { repeat } from './repeat'
import { PANEL_STYLE } from './style'
import { createTable } from './table'
import { createTabs } from './tabs'

/** Fills `root` with the toggle and the panel, and keeps them up to date until it is stopped. */
export function runPanel(root: HTMLElement, startsOpen: boolean): () => void {
  const recorder = new Recorder()
  let chosen: Row | undefined
  let outlined: Row | undefined

  const overview = createOverview(recorder)
  const outlines = html('div', { class: 'outlines', 'aria-hidden': 'true' })
  const findings = createFindingList(choose, (row) => {
    outlined = row === outlined ? undefined : row
    refresh()
  })
  const selectors = createTable('Selector', reportSelector, SELECTOR_COLUMNS, choose, refresh)
  const hooks = createTable('Hook', reportHook, HOOK_COLUMNS, choose, refresh)
  const tabs = createTabs(
    [
      ['Findings', findings.element],
      ['Selectors', selectors.element],
      ['Hooks', hooks.element],
    ],
    () => choose(undefined),
  )
  const detail = createDetail(recorder, choose)
  const search = html('input', {
    type: 'search',
    placeholder: 'Search',
    'aria-label': 'Search',
  }) as HTMLInputElement
  const reset = html('button', { type: 'button' }, 'Reset')
  const close = html('button', { type: 'button' }, 'Close')
  const toggle = html('button', { type: 'button', class: 'toggle' })
  const body = html('div', { class: 'body' }, tabs.pages, detail.element)
  const header = html('header', {}, html('h2', {}, 'sameref'), reset, close)
  const dock = html(
    'div',
    { class: 'dock' },
    header,
    overview.element,
    html('div', { class: 'bar' }, tabs.bar, search),
    body,
  )
  root.append(html('style', {}, PANEL_STYLE), outlines, toggle, dock)

  function choose(row: Row | undefined): void {
    chosen = row
    refresh()
  }

  function refresh(): void {
    const rows = recorder.rows()
    // A hot reload may have replaced it.
    chosen &&= recorder.get(chosen.id)
    const ranked = rankFindings(recorder, rows)
    const lists = [ranked, rows.filter(isSelectorRow), rows.filter(isHookRow)] as const
    const words = search.value.trim().toLowerCase()
    const withFinding = new Set(ranked.map(({ row }) => row))
    overview.update(ranked)
    findings.update(ranked, rows, words, outlined)
    selectors.update(lists[1], words, withFinding)
    hooks.update(lists[2], words, withFinding)
    drawOutlines(outlines, ranked.find(({ row }) => row === outlined)?.renders)
    tabs.update(lists.map((list) => list.length))
    detail.update(chosen, rows)
    setText(toggle, lists[0].length > 0 ? `sameref ▲ ${lists[0].length}` : 'sameref')
    body.classList.toggle('chosen', !!chosen)
    for (const control of dock.querySelectorAll('[data-row]')) {
      control.setAttribute(
        'aria-pressed',
        String(control.getAttribute('data-row') === `${chosen?.id}`),
      )
    }
  }

  function setOpen(isOpen: boolean): void {
    const hadFocus = root.contains(document.activeElement)
    dock.hidden = !isOpen
    toggle.hidden = isOpen
    refresh()
    if (hadFocus) (isOpen ? close : toggle).focus()
  }

  toggle.addEventListener('click', () => setOpen(true))
  close.addEventListener('click', () => setOpen(false))
  dock.addEventListener('keydown', (event) => event.key === 'Escape' && setOpen(false))
  search.addEventListener('input', refresh)
  reset.addEventListener('click', () => {
    recorder.reset()
    choose(undefined)
  })

  setOpen(startsOpen)
  const stopRefreshing = repeat(refresh)
  return () => {
    stopRefreshing()
    recorder.stop()
  }
}
