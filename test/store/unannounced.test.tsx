// @vitest-environment happy-dom
import { configureStore, createSlice, prepareAutoBatched } from '@reduxjs/toolkit'
import { act } from 'react'
import { createDynamicSelector, createGroupSelector, createItemSelector, watch } from 'sameref'
import { describe, expect, it } from 'vitest'
import { createBatchingStore, nextTask } from '../helpers'
import { bindings, render } from '../react/render'

const selectNames = (state) => state.names

describe.each(bindings)('%s', (_, { Provider, useSelector }) => {
  it.each([
    ['an item', () => createItemSelector(selectNames, [], String)],
    ['a group', () => createGroupSelector(selectNames, [], (name) => name.toLowerCase())],
    ['a joined', () => createDynamicSelector((get, id) => get.item(selectNames, id))],
  ])('%s row that mounted beside a batched action loses its deleted item', async (_, create) => {
    const { reducer, actions } = createSlice({
      name: 'app',
      initialState: { names: { a: 'A', b: 'B' }, requests: 0 },
      reducers: {
        pending: { prepare: prepareAutoBatched(), reducer: (state) => void state.requests++ },
        deleted: (state) => void delete state.names.b,
      },
    })
    const store = configureStore({
      reducer,
      enhancers: (defaults) => defaults({ autoBatch: { type: 'timer', timeout: 0 } }),
    })
    const select = create()
    const Row = ({ id }) => useSelector(select.for(id))
    const app = (...ids) => (
      <Provider store={store}>
        {ids.map((id) => (
          <Row key={id} id={id} />
        ))}
      </Provider>
    )
    const view = render(app('a'))
    store.dispatch(actions.pending())
    view.show(app('a', 'b'))
    await act(nextTask)
    expect(view.text()).toBe('AB')
    act(() => void store.dispatch(actions.deleted()))
    expect(view.text()).toBe('A')
  })
})

it('a join follows a read that it first made on a state which a listener undid', () => {
  const selectOpen = (state) => state.open
  const select = createDynamicSelector((get, id) =>
    get(selectOpen) ? get.item(selectNames, id) : 'closed',
  )
  const store = createBatchingStore({ open: false, names: { a: 'old' } })
  const stop = watch(store, selectOpen, () => (stop(), store.setQuietly({ open: false })))
  const told = []
  watch(store, select.for('a'), (name) => told.push(name))
  for (const patch of [{ open: true }, { open: true }, { names: { a: 'new' } }]) {
    store.setQuietly(patch)
    store.notify()
  }
  expect(told).toEqual(['old', 'new'])
})
