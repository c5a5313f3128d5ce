import { DEV } from '../../support/env'
import { sharedValue } from '../../support/shared'

interface Latest {
  /** The type of the last action that changed a store's state. */
  type?: string
}

export const latestAction = /* @__PURE__ */ sharedValue<Latest>('action', () => ({}))

type Next = (action: unknown) => unknown

/**
 * A Redux middleware that tells the inspector which action caused a change.
 *
 * @example
 * configureStore({
 *   reducer: {},
 *   middleware: (defaults) => defaults().concat(inspectorMiddleware),
 * })
 */
export const inspectorMiddleware =
  (store: { getState(): unknown }) =>
  (next: Next): Next => {
    if (DEV && process.env.NODE_ENV !== 'production') {
      return (action) => {
        const type = (action as { type?: unknown } | null)?.type
        if (typeof type !== 'string') return next(action)
        const [before, state] = [latestAction.type, store.getState()]
        // It is set beforehand, since subscribers are told before `next` returns.
        latestAction.type = type
        try {
          return next(action)
        } finally {
          if (store.getState() === state) latestAction.type = before
        }
      }
    }
    return next
  }
