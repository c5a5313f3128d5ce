// A small Redux Toolkit app. Nothing in src/ knows of sameref.
import {
  configureStore,
  createDraftSafeSelector,
  createEntityAdapter,
  createSelector,
  createSlice,
} from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query/react'

const adapter = createEntityAdapter()

export const books = createSlice({
  name: 'books',
  initialState: adapter.addMany(adapter.getInitialState(), [
    { id: 'a', title: 'Tea' },
    { id: 'b', title: 'Jam' },
  ]),
  reducers: { updated: adapter.updateOne },
})

export const api = createApi({
  baseQuery: async (name) => ({ data: `Hello, ${name}` }),
  endpoints: (build) => ({ greeting: build.query({ query: (name) => name }) }),
})

// Redux Toolkit's checks stay on. How long they take depends on the machine, so that is no warning.
const untimed = { warnAfter: Infinity }

export const createStore = () =>
  configureStore({
    reducer: { books: books.reducer, api: api.reducer },
    middleware: (defaults) =>
      defaults({ immutableCheck: untimed, serializableCheck: untimed }).concat(api.middleware),
  })

const { selectAll: selectBooks, selectById } = adapter.getSelectors((state) => state.books)
export { selectBooks, selectById }
export const selectTitles = createSelector([selectBooks], (all) => all.map((book) => book.title))
export const selectCount = createDraftSafeSelector([selectBooks], (all) => [all.length])
