import * as React from 'react'
import {
  createContext,
  createElement,
  useContext,
  useMemo,
  type Context,
  type ReactElement,
  type ReactNode,
} from 'react'
import { probe, type DevModeChecks } from '../instrument/probe'
import { assertStore, loopOf, type Store } from '../store/loop'
import { fail } from '../support/errors'
import type { Source } from './use-selection'

export type StoreContext = Context<Source | null>

/**
 * The props of `Provider`.
 *
 * @example
 * const props: ProviderProps<typeof store> = { store, serverState: state, children: null }
 */
export interface ProviderProps<AppStore extends Store = Store> {
  store: AppStore
  /** The state that the server rendered. Hydration reads it, and then moves on to the store's. */
  serverState?: ReturnType<AppStore['getState']>
  devModeChecks?: DevModeChecks
  children?: ReactNode
}

const CONTEXT = /* @__PURE__ */ Symbol.for('sameref.context')

/** Kept on React's own function: one for each copy of React, however many of sameref there are. */
export const defaultContext = (): StoreContext =>
  ((createContext as { [CONTEXT]?: StoreContext })[CONTEXT] ??= createContext<Source | null>(null))

export const createProvider = (context: StoreContext): ((props: ProviderProps) => ReactElement) =>
  function Provider(props) {
    const { store, serverState } = props
    let { children } = props
    assertStore(store)
    const source = useMemo<Source>(
      () => ({ loop: loopOf(store), store, serverState }),
      [store, serverState],
    )
    if (probe) {
      probe.checkSettings(props.devModeChecks)
      // Not a dependency above: an inline object would make every hook re-render.
      source.devModeChecks = props.devModeChecks
      children = probe.measure(React, store, children)
    }
    return createElement(context.Provider, { value: source }, children)
  }

export function useSource(context: StoreContext): Source {
  return useContext(context) ?? fail('a hook was used outside its Provider', 'provider')
}
