// RTK Query's hooks, on the libraries that they are given.
import { configureStore } from '@reduxjs/toolkit'
import { buildCreateApi, coreModule, reactHooksModule } from '@reduxjs/toolkit/query/react'
import { createElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { heapSize, nextTask } from '../../harness/heap.js'
import { range } from '../data.js'

const HOOKS = 200
const WARM_UP_ROUNDS = 10
const ROUNDS = 20

async function mount({ Provider, createSelector, useDispatch, useSelector, useStore }) {
  const createApi = buildCreateApi(
    coreModule({ createSelector }),
    reactHooksModule({ createSelector, hooks: { useDispatch, useSelector, useStore } }),
  )
  let round = 0
  const api = createApi({
    baseQuery: ({ id }) => ({ data: { id, round, rows: range(20).map((n) => ({ n, round })) } }),
    tagTypes: ['half'],
    endpoints: (build) => ({
      item: build.query({
        query: (query) => query,
        providesTags: (_data, _error, { id }) => [{ type: 'half', id: id % 2 }],
      }),
    }),
  })
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) =>
      defaults({ immutableCheck: false, serializableCheck: false }).concat(api.middleware),
    // The default waits for a frame, and that wait would be most of the time.
    enhancers: (defaults) => defaults({ autoBatch: { type: 'tick' } }),
  })
  const shown = []
  function Whole({ id }) {
    shown[id] = api.useItemQuery({ id, sort: 'name' }).data?.round
    return null
  }
  function Part({ id }) {
    const selectFromResult = ({ data }) => ({ round: data?.round })
    shown[id] = api.useItemQuery({ id, sort: 'name' }, { selectFromResult }).round
    return null
  }
  const rows = range(HOOKS).map((id) => createElement(id % 3 ? Whole : Part, { key: id, id }))
  const root = createRoot(window.document.createElement('div'))
  flushSync(() => root.render(createElement(Provider, { store }, rows)))

  const settle = async () => {
    while (shown.filter((seen) => seen === round).length < HOOKS / 2) await nextTask()
    await nextTask()
  }
  await settle()
  return {
    root,
    shown,
    async refetchHalf() {
      store.dispatch(api.util.invalidateTags([{ type: 'half', id: ++round % 2 }]))
      await settle()
    },
  }
}

/** The time from invalidating half of the queries until all show their new data. */
export const refetching = (library) => ({
  async measure() {
    const { refetchHalf, shown } = await mount(library)
    for (let round = 0; round < WARM_UP_ROUNDS; round++) await refetchHalf()
    const start = performance.now()
    for (let round = 0; round < ROUNDS; round++) await refetchHalf()
    return { value: ((performance.now() - start) / ROUNDS) * 1e6, answers: shown }
  },
})

export const heapAfterRefetching = (library) => ({
  async measure() {
    const before = await heapSize()
    const app = (globalThis.held = await mount(library))
    for (let round = 0; round < ROUNDS; round++) await app.refetchHalf()
    return { value: (await heapSize()) - before, answers: app.shown }
  },
})
