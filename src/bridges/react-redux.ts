import { useContext, useSyncExternalStore, type Context } from 'react'
import {
  ReactReduxContext,
  type createSelectorHook as createTheirSelectorHook,
  type ReactReduxContextValue,
  type useSelector as useTheirSelector,
} from 'react-redux'
import type { HookOptions } from '../checks/hook-monitor'
import {
  createUseSelector,
  createUseSelectorFactory,
  type UseSelectorFactory,
} from '../react/selector-hooks'
import type { Source } from '../react/use-selection'
import { loopOf } from '../store/loop'
import type { Equal } from '../support/values'

export * from 'react-redux'

const sources = /* @__PURE__ */ new WeakMap<ReactReduxContextValue, Source>()

function assertVersions(value: object): void {
  if (!('getServerState' in value) || typeof useSyncExternalStore !== 'function') {
    throw new Error(
      "sameref: sameref/react-redux needs react-redux 8 or 9, with React 18 or later. Upgrade them, or import from 'react-redux' here.",
    )
  }
}

function sourceOf(value: ReactReduxContextValue | null): Source {
  if (!value) {
    throw new Error(
      "sameref: could not find react-redux context value. Wrap the component in react-redux's <Provider>, with the same context as the hook.",
    )
  }
  let source = sources.get(value)
  if (!source) {
    assertVersions(value)
    const { store, subscription, getServerState, stabilityCheck, identityFunctionCheck } = value
    // Listening to the nearest subscription, not the store, lets a connected parent update first.
    const nested = {
      getState: (): unknown => store.getState(),
      subscribe: subscription.addNestedSub,
    }
    source = {
      loop: loopOf(nested, subscription),
      store,
      serverState: getServerState?.(),
      devModeChecks: {
        stabilityCheck,
        identityFunctionCheck: identityFunctionCheck ?? (value as HookOptions).noopCheck,
      },
    }
    sources.set(value, source)
  }
  return source
}

const strictEqual: Equal = (a, b) => a === b

/** react-redux's `createSelectorHook`, for a `useSelector` that runs on sameref's loop. */
export const createSelectorHook = ((
  context: Context<ReactReduxContextValue | null> = ReactReduxContext,
): unknown =>
  createUseSelector(
    () => sourceOf(useContext(context)),
    strictEqual,
  )) as typeof createTheirSelectorHook

export const useSelector = /* @__PURE__ */ createSelectorHook() as typeof useTheirSelector

/** Reads through a selector instance that belongs to this component. */
export const useSelectorFactory: UseSelectorFactory =
  /* @__PURE__ */ createUseSelectorFactory(useSelector)
