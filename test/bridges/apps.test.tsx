// @vitest-environment happy-dom
import { configureStore, createEntityAdapter, createSlice } from '@reduxjs/toolkit'
import { buildCreateApi, coreModule, reactHooksModule } from '@reduxjs/toolkit/query/react'
import { act } from 'react'
import { createItemSelector } from 'sameref'
import * as native from 'sameref/react'
import { Provider, useDispatch, useSelector, useStore } from 'sameref/react-redux'
import { createSelector } from 'sameref/reselect'
import { expect, it, vi } from 'vitest'
import { create } from 'zustand'
import { rowsById } from '../helpers'
import { render } from '../react/render'

it('runs a Redux Toolkit slice and entity adapter', () => {
  const adapter = createEntityAdapter()
  const entities = adapter.getSelectors(undefined, { createSelector })
  const slice = createSlice({
    name: 'books',
    initialState: adapter.getInitialState({ totals: [] }),
    reducers: {
      added(state, { payload }) {
        for (const book of payload) {
          adapter.addOne(state, book)
          state.totals.push(entities.selectAll(state).length)
        }
      },
      updated: adapter.updateOne,
    },
    selectors: {
      selectTitles: createSelector([entities.selectAll], (books) =>
        books.map((book) => book.title),
      ),
    },
  })
  const store = configureStore({ reducer: { books: slice.reducer } })
  const First = vi.fn(() => useSelector((state) => entities.selectById(state.books, 1))?.title)
  const Titles = () => ` of ${useSelector(slice.selectors.selectTitles)}`
  const view = render(
    <Provider store={store}>
      <First />
      <Titles />
    </Provider>,
  )
  act(
    () =>
      void store.dispatch(
        slice.actions.added([
          { id: 1, title: 'a' },
          { id: 2, title: 'b' },
        ]),
      ),
  )
  act(() => void store.dispatch(slice.actions.updated({ id: 2, changes: { title: 'c' } })))
  expect([view.text(), First.mock.calls.length, store.getState().books.totals]).toEqual([
    'a of a,c',
    2,
    [1, 2],
  ])
})

it('runs an RTK Query hook', async () => {
  const createApi = buildCreateApi(
    coreModule({ createSelector }),
    reactHooksModule({ createSelector, hooks: { useSelector, useDispatch, useStore } }),
  )
  const api = createApi({
    baseQuery: async (id) => ({ data: { name: `user ${id}` } }),
    endpoints: (build) => ({ user: build.query({ query: (id) => id }) }),
  })
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
    enhancers: (defaults) => defaults({ autoBatch: false }),
  })
  const User = ({ id }) =>
    api.useUserQuery(id, { selectFromResult: ({ currentData }) => ({ name: currentData?.name }) })
      .name ?? 'loading'
  const view = render(null)
  for (const id of [1, 2]) {
    view.show(
      <Provider store={store}>
        <User id={id} />
      </Provider>,
    )
    expect(view.text()).toBe('loading')
    await act(() => Promise.all(store.dispatch(api.util.getRunningQueriesThunk())))
    expect(view.text()).toBe(`user ${id}`)
  }
})

it('runs in a zustand store', () => {
  const rows = rowsById(2)
  const useRows = create(() => ({ rows }))
  const selectRow = createItemSelector(
    (state) => state.rows,
    [],
    (row) => [row.text],
  )
  const Row = vi.fn(({ id }) => useRows(selectRow.for(id)))
  const view = render(
    <>
      <Row id={0} />
      <Row id={1} />
    </>,
  )
  act(() => useRows.setState({ rows: { ...rows, 1: { text: ' edited' } } }))
  expect([view.text(), Row.mock.calls.length]).toEqual(['row 0 edited', 3])
})

it("takes a zustand store in sameref's Provider, and then skips its rows", () => {
  const rows = rowsById(2)
  const useRows = create(() => ({ rows, clock: 0 }))
  const selectRows = vi.fn((state) => state.rows)
  const selectText = createItemSelector(selectRows, [], (row) => row.text)
  const Row = ({ id }) => native.useSelector(selectText.for(id))
  const view = render(
    <native.Provider store={useRows}>
      <Row id={0} />
      <Row id={1} />
    </native.Provider>,
  )
  selectRows.mockClear()
  act(() => useRows.setState({ clock: 1 }))
  expect(selectRows).toHaveBeenCalledTimes(1)
  act(() => useRows.setState({ rows: { ...rows, 1: { text: ' edited' } } }))
  expect(view.text()).toBe('row 0 edited')
})
