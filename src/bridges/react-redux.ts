import * as React from 'react'
import { createElement, useContext, useSyncExternalStore, type Context } from 'react'
import {
  Provider as TheirProvider,
  ReactReduxContext,
  connect as theirConnect,
  type ProviderProps,
  type createSelectorHook as createTheirSelectorHook,
  type ReactReduxContextValue,
  type useSelector as useTheirSelector,
} from 'react-redux'
import { probe, type HookOptions } from '../instrument/probe'
import {
  createUseSelector,
  createUseSelectorFactory,
  type UseSelectorFactory,
} from '../react/selector-hooks'
import type { Source } from '../react/use-selection'
import { createUseSelectorFields, type UseSelectorFields } from '../react/use-selector-fields'
import { strictEqual } from '../support/values'
import { installWarnings } from '../warnings'
import { loopBelow } from './react-redux-loop'
import { asInVersion7, useAsVersion7 } from './react-redux-7'

export * from 'react-redux'

installWarnings()

const sources = /* @__PURE__ */ new WeakMap<ReactReduxContextValue, Source>()

/** 7, or 8 for any later one. The plugin writes the true version, such as 8.1, in the place of each call. */
const versionOf = (value: ReactReduxContextValue): number =>
  'getServerState' in value || String(TheirProvider).includes('serverState') ? 8 : 7

function createSource(value: ReactReduxContextValue): Source {
  if (typeof useSyncExternalStore !== 'function') {
    throw new Error(
      "sameref: sameref/react-redux needs React 18 or later. Upgrade it, or import from 'react-redux' here.",
    )
  }
  const { store, subscription, getServerState, stabilityCheck, identityFunctionCheck } = value
  const loop = loopBelow(store, subscription)
  if (versionOf(value) < 8)
    return { loop, store, adaptEqual: asInVersion7, useStore: useAsVersion7, isBridge: true }
  return {
    loop,
    store,
    isBridge: true,
    takesAnyOptions: versionOf(value) >= 8.1,
    serverState: getServerState?.(),
    devModeChecks: {
      stabilityCheck,
      identityFunctionCheck: identityFunctionCheck ?? (value as HookOptions).noopCheck,
    },
  }
}

function useSource(context: Context<ReactReduxContextValue | null>): Source {
  const value = useContext(context)
  if (!value) {
    throw new Error(
      "sameref: could not find react-redux context value. Wrap the component in react-redux's <Provider>, with the same context as the hook.",
    )
  }
  let source = sources.get(value)
  if (!source) sources.set(value, (source = createSource(value)))
  return source
}

function MeasuredProvider(props: ProviderProps): unknown {
  // Without a store, react-redux's own error says more.
  const children = props.store ? probe!.measure(React, props.store, props.children) : props.children
  return createElement(TheirProvider, { ...props, children })
}

/**
 * react-redux's `Provider`. In development, the inspector can time the renders below it.
 *
 * @example
 * const Root = () => (
 *   <Provider store={store}>
 *     <App />
 *   </Provider>
 * )
 */
export const Provider = (probe ? MeasuredProvider : TheirProvider) as typeof TheirProvider

/**
 * react-redux's `connect`. In development, the inspector can time its `mapStateToProps`.
 *
 * @example
 * const Locale = connect(({ locale }: RootState) => ({ locale }))(
 *   ({ locale }: { locale: string }) => locale,
 * )
 */
export const connect = probe ? probe.monitorConnect(theirConnect) : theirConnect

/**
 * react-redux 9.3's other name for `connect`.
 *
 * @example
 * const withTodos = legacy_connect((state: RootState) => ({ todos: state.todos }))
 */
export const legacy_connect = connect

/**
 * react-redux's `createSelectorHook`, for this `useSelector` on another context.
 *
 * @example
 * const useEditorSelector = createSelectorHook(createContext<ReactReduxContextValue | null>(null))
 */
export const createSelectorHook = ((
  context: Context<ReactReduxContextValue | null> = ReactReduxContext,
): unknown =>
  createUseSelector(() => useSource(context), strictEqual)) as typeof createTheirSelectorHook

/**
 * react-redux's `useSelector`, but all hooks share one subscription, and `.for(id)` rows skip
 * unrelated dispatches.
 *
 * @example
 * const Locale = () => useSelector((state: RootState) => state.locale)
 */
export const useSelector = /* @__PURE__ */ createSelectorHook() as typeof useTheirSelector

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
  useSource(ReactReduxContext),
)
