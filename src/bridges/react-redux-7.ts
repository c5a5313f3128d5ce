import { useEffect, useLayoutEffect, useReducer, useRef } from 'react'
import type { Equal } from '../support/values'

/** React 18 warns of a layout effect on the server. React Native has a `window` too. */
const useCommit: typeof useEffect = (effect, dependencies) =>
  (typeof window === 'undefined' ? useEffect : useLayoutEffect)(effect, dependencies)

/**
 * Does the job of `useSyncExternalStore` as react-redux 7 does. Its `connect` renders through a state update, and a
 * synchronous hook beside that would show a new state a commit earlier. Its subscriptions drop their
 * listeners when Suspense hides them, and count on layout effects to add them again.
 */
export function useAsVersion7(
  subscribe: (onChange: () => void) => () => void,
  getSnapshot: () => unknown,
): unknown {
  const [renders, render] = useReducer((count: number) => count + 1, 0)
  const asked = useRef(0)
  const onChange = useRef<() => void>(undefined)
  const value = getSnapshot()
  useCommit(() => {
    let latest = value
    const hasChanged = (): boolean => {
      try {
        return !Object.is(latest, (latest = getSnapshot()))
      } catch {
        // The render meets the error, unless the component is about to unmount.
        return true
      }
    }
    const askToRender = (): void => {
      asked.current++
      render()
    }
    onChange.current = () => hasChanged() && askToRender()
    // A dispatch during this render may have asked for the next. To ask again from here would make
    // that one synchronous, and an app that dispatches in a state updater would never settle.
    if (hasChanged() && asked.current === renders) askToRender()
  })
  useCommit(() => subscribe(() => onChange.current!()), [subscribe])
  return value
}

const turned = /* @__PURE__ */ new WeakMap<Equal, Equal>()

/** react-redux 7 passes an equality function the new value first, and does without it for an old `undefined`. */
export function asInVersion7(equal: Equal): Equal {
  if (!turned.has(equal)) {
    turned.set(equal, (previous, next) => previous !== undefined && equal(next, previous))
  }
  return turned.get(equal)!
}
