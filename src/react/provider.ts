import {
  createContext,
  createElement,
  useContext,
  useMemo,
  type Context,
  type ReactElement,
  type ReactNode,
} from 'react'
import { validateChecks, type DevModeChecks } from '../checks/settings'
import { assertStore } from '../store/assert-store'
import { loopOf, type Store } from '../store/loop'
import { DEV } from '../support/env'
import { measured } from './measured'
import type { Source } from './use-selection'

export type StoreContext = Context<Source | null>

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
    if (DEV && process.env.NODE_ENV !== 'production') {
      validateChecks(props.devModeChecks)
      // Not a dependency above: an inline object would make every hook render again.
      source.devModeChecks = props.devModeChecks
      children = measured(store, children)
    }
    return createElement(context.Provider, { value: source }, children)
  }

export function useSource(context: StoreContext): Source {
  const source = useContext(context)
  if (source) return source
  throw new Error(
    'sameref: a hook was used outside its Provider' +
      (DEV && process.env.NODE_ENV !== 'production'
        ? ". Wrap the component in <Provider store={store}>, from the same place as the hook: 'sameref/react' or one createHooks call. Under react-redux's Provider, import the hooks from 'sameref/react-redux'."
        : ''),
  )
}
