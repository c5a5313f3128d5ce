import type { ReactElement } from 'react'
import type { Store } from '../store/loop'
import { installWarnings } from '../warnings'
import { createUseDispatch, createUseStore, type UseDispatch, type UseStore } from './hooks'
import { createProvider, defaultContext, useSource, type ProviderProps } from './provider'
import {
  createUseSelector,
  createUseSelectorFactory,
  type UseSelector,
  type UseSelectorFactory,
} from './selector-hooks'
import { createUseSelectorFields, type UseSelectorFields } from './use-selector-fields'

installWarnings()

const context = /* @__PURE__ */ defaultContext()

/** Gives the hooks below it their store. */
export const Provider: <AppStore extends Store>(props: ProviderProps<AppStore>) => ReactElement =
  /* @__PURE__ */ createProvider(context)

/** Reads a value from the store, and re-renders when it changes. */
export const useSelector: UseSelector = /* @__PURE__ */ createUseSelector(() => useSource(context))

/** Reads through a selector instance that belongs to this component. */
export const useSelectorFactory: UseSelectorFactory =
  /* @__PURE__ */ createUseSelectorFactory(useSelector)

/** Reads some fields of a value, and re-renders only when one of those changes. */
export const useSelectorFields: UseSelectorFields = /* @__PURE__ */ createUseSelectorFields(() =>
  useSource(context),
)

export const useDispatch: UseDispatch = /* @__PURE__ */ createUseDispatch(context)

export const useStore: UseStore = /* @__PURE__ */ createUseStore(context)

export { createHooks, type Hooks, type UseDispatch, type UseStore } from './hooks'
export type { ProviderProps } from './provider'
export type { UseSelector, UseSelectorFactory, UseSelectorOptions } from './selector-hooks'
export type { UseSelectorFields }
