import { useEffect, useLayoutEffect, useReducer } from 'react'
import type { Hook, HookReading } from '../react/use-selection'
import type { Equal } from '../support/values'

/** React 18 warns of a layout effect on the server. React Native has a `window` too. */
const useCommit: typeof useEffect = (effect, dependencies) =>
  (typeof window === 'undefined' ? useEffect : useLayoutEffect)(effect, dependencies)

/**
 * Follows a reading as react-redux 7 does. Its `connect` renders through a state update, and a
 * synchronous hook beside that would show a new state a commit earlier. Its subscriptions drop their
 * listeners when Suspense hides them, and count on layout effects to add them again.
 */
export function useAsVersion7(hook: Hook, reading: HookReading): unknown {
  const [, render] = useReducer((count: number) => count + 1, 0)
  const value = hook.read(reading)
  useCommit(() => hook.subscribe(render), [hook])
  useCommit(() => {
    function renderIfChanged(): void {
      try {
        if (Object.is(hook.read(reading), value)) return
      } catch {
        // The render meets the error, unless the component is about to unmount.
      }
      render()
    }
    hook.subscriber.wake = renderIfChanged
    renderIfChanged()
    hook.commit(reading)
  }, [reading, value])
  return value
}

const turned = /* @__PURE__ */ new WeakMap<Equal, Equal>()

/** react-redux 7 gives an equality function the new value first, and does without it for an old `undefined`. */
export function asInVersion7(equal: Equal): Equal {
  if (!turned.has(equal)) {
    turned.set(equal, (previous, next) => previous !== undefined && equal(next, previous))
  }
  return turned.get(equal)!
}
