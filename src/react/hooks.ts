import { createContext, type ReactElement } from 'react'
import type { Store } from '../store/loop'
import { withTypes } from '../support/with-types'
import { createProvider, useSource, type ProviderProps, type StoreContext } from './provider'
import {
  createUseSelectorFactory,
  type EqualityFn,
  type UseSelector,
  type UseSelectorFactory,
  createUseSelector,
} from './selector-hooks'
import type { Source } from './use-selection'
import { createUseSelectorFields, type UseSelectorFields } from './use-selector-fields'

type PlainDispatch = <Action extends { type: string }>(action: Action) => Action

/** What a store is taken for until `withTypes` or `createHooks` says more. */
export interface ReduxStore extends Store {
  dispatch: PlainDispatch
}

/**
 * The type of `useDispatch`.
 *
 * @example
 * const useAppDispatch: UseDispatch<typeof store.dispatch> = useDispatch.withTypes()
 */
export interface UseDispatch<Dispatch = PlainDispatch> {
  <AppDispatch = Dispatch>(): NoInfer<AppDispatch>
  withTypes<AppDispatch>(): UseDispatch<AppDispatch>
}

/**
 * The type of `useStore`.
 *
 * @example
 * const useAppStore: UseStore<typeof store> = useStore.withTypes()
 */
export interface UseStore<Known extends Store = ReduxStore> {
  <AppStore extends Store = Known>(): NoInfer<AppStore>
  withTypes<AppStore extends Store>(): UseStore<AppStore>
}

/**
 * What `createHooks` returns.
 *
 * @example
 * const editor: Hooks<typeof store> = createHooks()
 */
export interface Hooks<AppStore extends Store> {
  Provider: (props: ProviderProps<AppStore>) => ReactElement
  useSelector: UseSelector<ReturnType<AppStore['getState']>>
  useSelectorFactory: UseSelectorFactory<ReturnType<AppStore['getState']>>
  useSelectorFields: UseSelectorFields<ReturnType<AppStore['getState']>>
  useDispatch: UseDispatch<AppStore extends { dispatch: infer Dispatch } ? Dispatch : undefined>
  useStore: UseStore<AppStore>
}

export const createUseStore = <AppStore extends Store>(context: StoreContext): UseStore<AppStore> =>
  withTypes(function useStore() {
    return useSource(context).store
  })

export const createUseDispatch = <Dispatch>(context: StoreContext): UseDispatch<Dispatch> =>
  withTypes(function useDispatch() {
    return (useSource(context).store as ReduxStore).dispatch
  })

/**
 * Creates a provider and hooks for one store, typed and on their own context.
 *
 * @example
 * const editor = createHooks<typeof store>()
 * const Locale = () => editor.useSelector((state) => state.locale)
 */
export function createHooks<AppStore extends Store = ReduxStore>(options?: {
  /** The default for this `useSelector`. */
  equalityFn?: EqualityFn<unknown>
}): Hooks<AppStore> {
  const context = createContext<Source | null>(null)
  const useSelector = createUseSelector(() => useSource(context), options?.equalityFn)
  return {
    Provider: createProvider(context),
    useSelector: useSelector.withTypes(),
    useSelectorFactory: createUseSelectorFactory(useSelector),
    useSelectorFields: createUseSelectorFields(() => useSource(context)).withTypes(),
    useDispatch: createUseDispatch(context),
    useStore: createUseStore(context),
  }
}
