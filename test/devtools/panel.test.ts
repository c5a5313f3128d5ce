// @vitest-environment happy-dom
import { createSelector } from 'sameref'
import { mountInspector } from 'sameref/devtools'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'

const MARKUP = '<img src=x onerror=alert(1)>'
const find = (selector) => document.querySelector(selector)
let unmount
let dispatch

beforeEach(() => {
  vi.useFakeTimers()
  unmount = mountInspector(document.body)
  const selectInner = createSelector([(state) => state.n], () => [], { name: MARKUP })
  const selectOuter = createSelector([selectInner], (list) => list.length, { name: 'selectOuter' })
  dispatch = (n) => {
    selectOuter({ n }, MARKUP)
    vi.advanceTimersByTime(300)
  }
})

afterEach(() => {
  unmount()
  vi.useRealTimers()
})

it('shows a live table and graph, with the wasteful selectors marked', () => {
  expect(find('[role=status]').textContent).toMatch(/No selector has been called/)
  for (const n of [1, 2, 3]) dispatch(n)
  expect([...find('tr.wasteful').children].slice(0, 4).map((cell) => cell.textContent)).toEqual([
    MARKUP,
    '2',
    '3',
    '3',
  ])
  expect(['g', 'g.wasteful', 'path'].map((part) => document.querySelectorAll(part).length)).toEqual(
    [2, 1, 1],
  )
})

it.each([
  ['a click', () => find('tr.wasteful button').click()],
  ['a key', () => find('g.wasteful').dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }))],
])('explains on %s, with names and keys as text', (_, choose) => {
  for (const n of [1, 2]) dispatch(n)
  choose()
  expect(find('[role=status]').textContent).toContain(
    `${MARKUP}(state, "${MARKUP}") ran because input 0 changed at state.n`,
  )
  expect([find('img'), document.querySelectorAll('[aria-pressed=true]').length]).toEqual([null, 2])
})

it('keeps the focus when the ranking changes', () => {
  dispatch(1)
  find('tbody button').focus()
  dispatch(2)
  expect(document.activeElement.textContent).toBe('selectOuter')
  expect(document.activeElement.isConnected).toBe(true)
})

it('resets, and leaves nothing behind', () => {
  dispatch(1)
  find('header button').click()
  expect(find('tbody tr')).toBeNull()
  unmount()
  expect([document.body.innerHTML, vi.getTimerCount()]).toEqual(['', 0])
  expect(() => mountInspector(null)).toThrow(/needs a DOM element, but got null/)
})

it('starts behind its toggle, and opens on the findings', () => {
  expect([find('.toggle').hidden, find('.dock').hidden]).toEqual([false, true])
  find('.toggle').click()
  expect([find('.toggle').hidden, find('.dock').hidden]).toEqual([true, false])
  expect(find('[aria-selected=true]').textContent).toBe('Findings 0')
  expect(find('[role=tabpanel]:not([hidden])').textContent).toMatch(/No findings so far/)
  find('.dock').dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape' }))
  expect(find('.dock').hidden).toBe(true)
})

it('searches and sorts the table', () => {
  for (const n of [1, 2]) dispatch(n)
  const names = () =>
    [...document.querySelectorAll('th[scope=row] button')].map((name) => name.textContent)
  const sortings = [0, 1].map(() => (find('thead th').click(), names()))
  expect(sortings).toEqual([
    [MARKUP, 'selectOuter'],
    ['selectOuter', MARKUP],
  ])
  find('input').value = 'OUTER'
  find('input').dispatchEvent(new Event('input'))
  expect(names()).toEqual(['selectOuter'])
})

it('shows where the time went when nothing is found, the costliest first', () => {
  const createSlow = (name, ms) =>
    createSelector([(state) => state.n], (n) => (vi.advanceTimersByTime(ms), n), { name })
  for (const select of [createSlow('selectQuick', 5), createSlow('selectSlow', 1107)])
    select({ n: 1 })
  dispatch(1)
  const costliest = [...document.querySelectorAll('.costliest li')]
  expect(costliest.map((card) => card.textContent.split(' ms')[0])).toEqual([
    'selectSlow1,107',
    'selectQuick5.0',
  ])
  expect([find('tbody button').textContent, find('tr.found')]).toEqual(['selectSlow', null])
  expect(find('.overview').textContent).toContain('Selectors 1,112 ms')
})

it('redraws less often the longer that takes, but at once when it is opened', () => {
  const wasted = () => find('tr.wasteful td').textContent
  for (const n of [1, 2]) dispatch(n)
  let now = 0
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 15))
  const shown = [3, 4, 5, 6].map((n) => (dispatch(n), wasted()))
  find('.toggle').click()
  expect([...shown, wasted()]).toEqual(['2', '2', '2', '2', '5'])
})

it('says once that a redraw failed, throws nothing into the page, and goes on', () => {
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {})
  const broken = vi
    .spyOn(find('.body').classList, 'toggle')
    .mockImplementation(() => JSON.parse(''))
  for (const n of [1, 2]) dispatch(n)
  broken.mockRestore()
  dispatch(3)
  expect([errors.mock.calls.length, find('tr.wasteful td').textContent]).toEqual([1, '2'])
})

it('goes through its tabs with the arrow keys, Home and End', () => {
  find('.toggle').click()
  const titles = ['ArrowLeft', 'ArrowRight', 'ArrowRight', 'End', 'Home', 'a'].map((key) => {
    find('[aria-selected=true]').dispatchEvent(new KeyboardEvent('keydown', { key }))
    return document.activeElement.textContent.split(' ')[0]
  })
  expect(titles).toEqual(['Hooks', 'Findings', 'Selectors', 'Hooks', 'Findings', 'Findings'])
})

it('says what to add where nothing runs through sameref', () => {
  expect(find('.overview p').textContent).toMatch(/nothing to record\. Add the plugin/)
})
