import { configureStore, createSelector, createSlice } from '@reduxjs/toolkit'

export const list = createSlice({
  name: 'list',
  initialState: ['tea'],
  reducers: { added: (items, { payload }) => void items.push(payload) },
})

export const store = configureStore({ reducer: { list: list.reducer } })

export const selectText = createSelector([(state) => state.list], (items) => items.join(', '))
