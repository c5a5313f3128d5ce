import { useContext, type Context } from 'react'
import {
  ReactReduxContext,
  type createSelectorHook as createTheirSelectorHook,
  type ReactReduxContextValue,
  type UseSelector,
} from 'react-redux'
import {
  createUseSelector,
  createUseSelectorFactory,
  type UseSelectorFactory,
} from '../react/selector-hooks'
import type { Source } from '../react/use-selection'
import { hubOf } from '../store/hub'
import type { Equal } from '../support/values'

export * from 'react-redux'

const sources = /* @__PURE__ */ new WeakMap<ReactReduxContextValue, Source>()

function sourceOf(value: ReactReduxContextValue | null): Source {
  if (!value) {
    throw new Error(
      "sameref: could not find react-redux context value. Wrap the component in react-redux's <Provider>, with the same context as the hook.",
    )
  }
  let source = sources.get(value)
  if (!source) {
    const { store, subscription, getServerState, stabilityCheck, identityFunctionCheck } = value
    // Listening to the nearest subscription, not the store, lets a connected parent update first.
    const nested = {
      getState: (): unknown => store.getState(),
      subscribe: subscription.addNestedSub,
    }
    source = {
      hub: hubOf(nested, subscription),
      store,
      serverState: getServerState?.(),
      devModeChecks: { stabilityCheck, identityFunctionCheck },
    }
    sources.set(value, source)
  }
  return source
}

const strictEqual: Equal = (a, b) => a === b

/** react-redux's `createSelectorHook`, for a `useSelector` that runs on sameref's loop. */
export const createSelectorHook: typeof createTheirSelectorHook = (
  context: Context<ReactReduxContextValue | null> = ReactReduxContext,
) => createUseSelector(() => sourceOf(useContext(context)), strictEqual) as UseSelector

export const useSelector: UseSelector = /* @__PURE__ */ createSelectorHook()

/** Reads through a selector instance that belongs to this component. */
export const useSelectorFactory: UseSelectorFactory =
  /* @__PURE__ */ createUseSelectorFactory(useSelector)
