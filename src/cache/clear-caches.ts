import { sharedValue } from '../support/shared'
import { forgetLastState } from './state-id'

/*
 * `clearCaches` must free every cache, and keep no selector alive. A list of WeakRefs does that, but
 * one WeakRef costs several times as much as the rest of a selector, and some apps create a selector
 * on each render. So a new selector keeps its cache in a WeakMap, under a key that `clearCaches`
 * replaces. Only one that is used often joins the list, and from then on holds its cache directly.
 */

export const registry = /* @__PURE__ */ sharedValue('caches', () => ({
  key: {},
  Ref: globalThis.WeakRef as WeakRefConstructor | undefined,
  listed: [] as WeakRef<{ clear(): void }>[],
  pruneAt: 0,
}))

/** Has `clearCaches` call an object's `clear`. Returns false where the runtime has no WeakRef. */
export const register = (owner: { clear(): void }): boolean => {
  if (registry.Ref && registry.listed.push(new registry.Ref(owner)) > registry.pruneAt) {
    registry.listed = registry.listed.filter((ref) => ref.deref())
    registry.pruneAt = 2 * registry.listed.length + 1000
  }
  return !!registry.Ref
}

/**
 * Empties every selector's cache, as at logout or between tests. Mounted hooks keep working.
 *
 * @example
 * store.dispatch({ type: 'session/ended' })
 * clearCaches()
 */
export function clearCaches(): void {
  registry.key = {}
  for (const ref of registry.listed) ref.deref()?.clear()
  forgetLastState()
}
