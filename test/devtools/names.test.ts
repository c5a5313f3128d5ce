import { configureStore, createEntityAdapter, createSlice } from '@reduxjs/toolkit'
import { createSelector, createSelectorFactory, watch } from 'sameref'
import { createInspector, inspectorMiddleware, nameSelectors } from 'sameref/devtools'
import { vite } from 'sameref/plugin'
import * as bridge from 'sameref/reselect'
import { afterEach, beforeEach, expect, it } from 'vitest'

let inspector
beforeEach(() => void (inspector = createInspector()))
afterEach(() => inspector.stop())

const rows = () => inspector.report().map(({ name, place, calls }) => [name, place, calls])

/** Loads a file as the development server would. */
function load(code) {
  const plugin = vite()
  plugin.configResolved({ root: '/app', isProduction: false })
  return new Function('createSelector', plugin.transform.handler(code, '/app/selectors.js').code)(
    createSelector,
  )
}

it('takes names from nameSelectors, before or after the first call, and shows no place', () => {
  const [selectEarly, selectLate] = [1, 2].map((n) =>
    createSelector([], n === 1 ? () => 1 : () => 2),
  )
  const makeSelect = createSelectorFactory([], () => 3)
  selectLate({})
  nameSelectors({ selectEarly, selectLate, makeSelect, other: 1, plain: () => {} })
  expect(rows()).toEqual([['selectLate', undefined, 1]])
  for (const select of [selectEarly, selectLate, makeSelect(), makeSelect(), makeSelect()])
    select({})
  expect(rows()).toEqual([
    ['makeSelect', undefined, 3],
    ['selectLate', undefined, 2],
    ['selectEarly', undefined, 1],
  ])
  expect(() => nameSelectors(selectEarly)).toThrow(/needs an object, such as/)
})

it("replaces a file's rows on a hot reload", () => {
  const old = load(
    'const selectA = createSelector([], () => 1), selectGone = createSelector([], () => 2)\nreturn [selectA, selectGone]',
  )
  old.forEach((select) => select({}))
  expect(rows()).toEqual([
    ['selectA', 'selectors.js:1', 1],
    ['selectGone', 'selectors.js:1', 1],
  ])
  load('\n\nconst selectA = createSelector([], () => 3)\nreturn selectA')({})
  expect(rows()).toEqual([['selectA', 'selectors.js:3', 1]])
  // What the old file made may still be called. Its line is no longer to be trusted.
  old.forEach((select) => select({}))
  expect(rows()).toEqual([
    ['selectA', 'selectors.js:3', 2],
    ['selectGone', undefined, 1],
  ])
})

it('replaces the row of a named selector without the plugin too', () => {
  for (const compute of [() => 1, () => 1, () => 2])
    createSelector([], compute, { name: 'selectA' })({})
  expect(rows()).toEqual([['selectA', undefined, 1]])
})

it("leads through Redux Toolkit's wrappers to a path in the root state, and to the action", () => {
  const adapter = createEntityAdapter()
  // What createDraftSafeSelector is under the plugin.
  const draftSafe = (...args) => {
    const select = bridge.createSelector(...args)
    return Object.assign((state, ...rest) => select(state, ...rest), select)
  }
  const { selectAll } = adapter.getSelectors(undefined, { createSelector: draftSafe })
  const books = createSlice({
    name: 'books',
    initialState: adapter.getInitialState({}, [
      { id: 'a', title: 'Tea' },
      { id: 'b', title: 'Jam' },
    ]),
    reducers: { updated: adapter.updateOne },
    selectors: { selectTitles: draftSafe([selectAll], (all) => all.map((book) => book.title)) },
  })
  const store = configureStore({
    reducer: { books: books.reducer },
    middleware: (defaults) => defaults().concat(inspectorMiddleware),
  })
  const selectCount = createSelector([books.selectors.selectTitles], (titles) => titles.length)
  watch(
    store,
    (state) => selectCount(state),
    () => {},
  )
  store.dispatch((dispatch) =>
    dispatch(books.actions.updated({ id: 'b', changes: { title: 'Oats' } })),
  )
  store.dispatch({ type: 'nothing' })
  for (const select of [selectCount, books.selectors.selectTitles]) {
    expect(inspector.explain(select)).toMatchObject({
      path: 'state.books.entities.b.title',
      action: 'books/updated',
      text: expect.stringContaining('from "Jam" to "Oats"'),
    })
  }
})
