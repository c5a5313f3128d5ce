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

/**
 * Provides the store to the hooks below it.
 *
 * @example
 * const Root = () => (
 *   <Provider store={store}>
 *     <App />
 *   </Provider>
 * )
 */
export const Provider: <AppStore extends Store>(props: ProviderProps<AppStore>) => ReactElement =
  /* @__PURE__ */ createProvider(context)

/**
 * Reads a value from the store, and re-renders when it changes.
 *
 * @example
 * const Locale = () => useSelector((state: RootState) => state.locale)
 */
export const useSelector: UseSelector = /* @__PURE__ */ createUseSelector(() => useSource(context))

/**
 * Reads through this component's own instance of a selector.
 *
 * @example
 * const makeSelectPost = createSelectorFactory(
 *   [selectPosts, (_, id: string) => id],
 *   (posts, id) => posts[id],
 * )
 * const Title = ({ id }: { id: string }) => useSelectorFactory(makeSelectPost, id)?.title
 */
export const useSelectorFactory: UseSelectorFactory =
  /* @__PURE__ */ createUseSelectorFactory(useSelector)

/**
 * Reads some fields of a value, and re-renders only when one of those changes.
 *
 * @example
 * const Title = () => useSelectorFields((state: RootState) => state.posts.first, ['title'])?.title
 */
export const useSelectorFields: UseSelectorFields = /* @__PURE__ */ createUseSelectorFields(() =>
  useSource(context),
)

/**
 * Returns the store's `dispatch`.
 *
 * @example
 * const useAppDispatch = useDispatch.withTypes<typeof store.dispatch>()
 */
export const useDispatch: UseDispatch = /* @__PURE__ */ createUseDispatch(context)

/**
 * Returns the store, without subscribing to it.
 *
 * @example
 * const useAppStore = useStore.withTypes<typeof store>()
 */
export const useStore: UseStore = /* @__PURE__ */ createUseStore(context)

export { createHooks, type Hooks, type UseDispatch, type UseStore } from './hooks'
export type { ProviderProps } from './provider'
export type { UseSelector, UseSelectorFactory, UseSelectorOptions } from './selector-hooks'
export type { UseSelectorFields }
