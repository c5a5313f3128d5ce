import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { createSelector } from 'sameref'

interface Line {
  product: string
  price: number
  quantity: number
}

const lines: Line[] = [
  { product: 'Notebook', price: 6, quantity: 2 },
  { product: 'Pencil', price: 1, quantity: 5 },
]

const slice = createSlice({
  name: 'order',
  initialState: { lines, notes: '' },
  reducers: {
    added(state, { payload: index }: PayloadAction<number>) {
      state.lines[index]!.quantity++
    },
    noted(state, { payload }: PayloadAction<string>) {
      state.notes = payload
    },
  },
})

export const { added, noted } = slice.actions

export const createOrderStore = () => configureStore({ reducer: { order: slice.reducer } })

export type OrderStore = ReturnType<typeof createOrderStore>
export type OrderState = ReturnType<OrderStore['getState']>

export const selectLines = (state: OrderState): Line[] => state.order.lines
export const selectNotes = (state: OrderState): string => state.order.notes

export const toTotals = (lines: Line[]): { items: number; price: number } => ({
  items: lines.reduce((sum, line) => sum + line.quantity, 0),
  price: lines.reduce((sum, line) => sum + line.quantity * line.price, 0),
})

export const selectTotals = createSelector([selectLines], toTotals, { name: 'selectTotals' })
