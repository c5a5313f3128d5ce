import type { ICacheObject } from 're-reselect'
import type { Cache, Entry } from '../cache/cache'
import { createWeakCache } from '../cache/weak-map-cache'
import { infoOf, register } from '../checks/observers'
import type { DevModeChecks } from '../checks/settings'
import { memoize } from '../selectors/memoize'
import { DEV } from '../support/env'
import { assertFunction } from '../support/errors'
import { NONE, callSelector, isObject, type UnknownFunction, type Values } from '../support/values'
import { createCounter, createSelector, sharedChecks } from './reselect-selector'

export const isValidCacheKey = (key: unknown): boolean =>
  typeof key === 'string' || typeof key === 'number' || isObject(key)

/** re-reselect keeps a selector for each key. Here one selector serves all, behind the same face. */
export function createKeyedSelector(
  dependencies: UnknownFunction[],
  resultFunc: UnknownFunction,
  keySelector: UnknownFunction,
  checks: DevModeChecks | undefined,
): UnknownFunction {
  assertFunction(keySelector, 'keySelector')
  const runsByEntry = new WeakMap<Entry, number>()
  const faces = new WeakMap<Entry, UnknownFunction>()
  /** Selectors that the app put in with `cache.set`. */
  const replacements = new Map<unknown, UnknownFunction>()
  let entries: Cache
  let currentKey: unknown

  function createCountingCache(perKey: boolean): Cache {
    const cache = (entries = createWeakCache(perKey))
    return {
      ...cache,
      entryFor(key, stateId, computed) {
        const entry = cache.entryFor(key, stateId, computed)
        if (computed) runsByEntry.set(entry, (runsByEntry.get(entry) ?? 0) + 1)
        return entry
      },
    }
  }

  const select = memoize(dependencies, resultFunc, {
    key: () => currentKey,
    cache: { create: createCountingCache },
    devModeChecks: sharedChecks(checks),
  })

  function selectUnder(key: unknown, state: unknown, args: Values): unknown {
    currentKey = key
    return callSelector(select, state, args)
  }

  /** Stands for the selector that re-reselect would keep under a key. */
  function faceOf(key: unknown, entry: Entry): UnknownFunction {
    const face: UnknownFunction = (state, ...args) => selectUnder(key, state, args)
    return Object.assign(face, createSelector(dependencies, resultFunc), {
      lastResult: () => (entry.result === NONE ? undefined : entry.result),
      recomputations: () => runsByEntry.get(entry) ?? 0,
      resetRecomputations: () => void runsByEntry.delete(entry),
      clearCache: () => entries.forget([key]),
    })
  }

  const cache: ICacheObject = {
    isValidCacheKey,
    get(key: unknown) {
      if (replacements.has(key)) return replacements.get(key)
      const entry = entries.entryFor([key])
      if (!faces.has(entry) && entry.result !== NONE) faces.set(entry, faceOf(key, entry))
      return faces.get(entry)
    },
    set(key: unknown, selector: UnknownFunction) {
      replacements.set(key, selector)
    },
    remove(key: unknown) {
      const entry = entries.entryFor([key])
      for (const byEntry of [faces, runsByEntry]) byEntry.delete(entry)
      replacements.delete(key)
      entries.forget([key])
    },
    clear() {
      replacements.clear()
      select.clear()
    },
  }

  function selector(state: unknown, ...args: unknown[]): unknown {
    const key = callSelector(keySelector, state, args)
    if (!isValidCacheKey(key)) {
      console.warn(
        `sameref: Invalid cache key ${String(key)}, so the selector returns undefined. keySelector must return a string, a number or an object.`,
      )
      return undefined
    }
    const replacement = replacements.size > 0 && replacements.get(key)
    return replacement ? replacement(state, ...args) : selectUnder(key, state, args)
  }

  const [recomputations, resetCount] = createCounter(select.recomputations)

  if (DEV && process.env.NODE_ENV !== 'production') register(selector, infoOf(select)!)
  return Object.assign(selector, {
    resultFunc,
    dependencies,
    keySelector,
    cache,
    getMatchingSelector: (...args: unknown[]): unknown => cache.get(keySelector(...args)),
    removeMatchingSelector: (...args: unknown[]) => cache.remove(keySelector(...args)),
    clearCache: () => cache.clear(),
    recomputations,
    resetRecomputations() {
      resetCount()
      return 0
    },
  })
}
