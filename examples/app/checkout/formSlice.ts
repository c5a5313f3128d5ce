import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { createDeepEqualSelector, createSelectorFactory } from 'sameref'
import type { FormSpec } from './forms'

export interface FormState {
  values: Record<string, string>
  required: string[]
}

const slice = createSlice({
  name: 'form',
  initialState: { values: {}, required: [] } as FormState,
  reducers: {
    typed(state, { payload }: PayloadAction<{ name: string; value: string }>) {
      state.values[payload.name] = payload.value
    },
  },
})

export const { typed } = slice.actions

export const createFormStore = ({ required }: FormSpec) =>
  configureStore({ reducer: slice.reducer, preloadedState: { values: {}, required } })

export type FormStore = ReturnType<typeof createFormStore>

export interface FieldState {
  value: string
  invalid: boolean
}

export const selectValue = (state: FormState, name: string): string => state.values[name] ?? ''
export const selectIsRequired = (state: FormState, name: string): boolean =>
  state.required.includes(name)

export const toField = (value: string, required: boolean): FieldState => ({
  value,
  invalid: required && value.trim() === '',
})

/** A new array on each call, but an equal one until a required field is filled or emptied. */
export const findMissing = (state: FormState): string[] =>
  state.required.filter((name) => selectValue(state, name).trim() === '')

export const toValidation = (missing: string[]): { message: string } => ({
  message: missing.length === 0 ? 'Complete.' : `Still needed: ${missing.join(', ')}.`,
})

/** Each field makes its own instance, which goes away with it. */
export const makeSelectField = createSelectorFactory([selectValue, selectIsRequired], toField, {
  name: 'selectField',
})

/** One for each form: a deep comparison is against the previous call, which should be this form's. */
export const makeSelectValidation = () =>
  createDeepEqualSelector([findMissing], toValidation, { name: 'selectValidation' })
