import type { Entry } from '../cache/entry'
import { Memo } from '../engine/memo'
import { selectorOn, type Memoized } from '../engine/memoize'
import { FixedInputs, type Engine } from '../engine/steps'
import { probe } from '../instrument/probe'
import { assertFunction } from '../support/errors'
import { NONE, callSelector, isObject, type UnknownFunction, type Values } from '../support/values'
import type { EngineCall, Version } from './reselect-call'
import { withFor } from './reselect-library'
import { createBridgedSelector, policyFor } from './reselect-selector'

/** react-redux's `connect` passes no props to a function whose length is 1, as `(state, ...args)` is. */
const takingProps = (selector: UnknownFunction): UnknownFunction =>
  Object.defineProperty(selector, 'length', { value: 2 })

export const isValidCacheKey = (key: unknown): boolean =>
  typeof key === 'string' || typeof key === 'number' || isObject(key)

class CountingSteps extends FixedInputs {
  runs = 0

  override compute(values: Values, engine: Engine): unknown {
    this.runs++
    return engine.run(values)
  }
}

interface KeyedEngine {
  select: Memoized
  selectUnder(key: unknown, state: unknown, args: Values): unknown
  selectorFor(key: unknown): UnknownFunction | undefined
  remove(key: unknown): void
}

/** One selector that serves all keys, where re-reselect keeps one for each. */
function createKeyedEngine(call: EngineCall, version: Version): KeyedEngine {
  const runsByEntry = new WeakMap<Entry, number>()
  const selectorsByEntry = new WeakMap<Entry, UnknownFunction>()
  const steps = new CountingSteps(call.inputs)
  let currentKey: unknown

  const memo = new Memo(steps, call.compute, {
    name: call.name,
    devModeChecks: call.devModeChecks,
    key: () => currentKey,
    cache: policyFor(version),
  })
  const select = selectorOn(memo)

  function selectUnder(key: unknown, state: unknown, args: Values): unknown {
    const runsBefore = steps.runs
    currentKey = key
    const result = callSelector(select, state, args)
    currentKey = undefined
    const entry = steps.runs > runsBefore && memo.cache.findEntry([key])
    if (entry) runsByEntry.set(entry, (runsByEntry.get(entry) ?? 0) + 1)
    return result
  }

  function forget(key: unknown): void {
    currentKey = key
    select.forget(undefined)
    currentKey = undefined
  }

  /** Acts as the selector that re-reselect would keep under a key. */
  function createSelectorFor(key: unknown, entry: Entry): UnknownFunction {
    const selector: UnknownFunction = (state, ...args) => selectUnder(key, state, args)
    const fields = createBridgedSelector(call, version)
    return Object.assign(withFor(Object.assign(takingProps(selector), fields)), {
      lastResult: () => (entry.result === NONE ? undefined : entry.result),
      recomputations: () => runsByEntry.get(entry) ?? 0,
      resetRecomputations: () => void runsByEntry.delete(entry),
      clearCache: () => forget(key),
    })
  }

  function selectorFor(key: unknown): UnknownFunction | undefined {
    const entry = memo.cache.findEntry([key])
    if (entry && !selectorsByEntry.has(entry)) {
      selectorsByEntry.set(entry, createSelectorFor(key, entry))
    }
    return entry && selectorsByEntry.get(entry)
  }

  function remove(key: unknown): void {
    const entry = memo.cache.findEntry([key])
    if (entry) for (const byEntry of [selectorsByEntry, runsByEntry]) byEntry.delete(entry)
    forget(key)
  }

  return { select, selectUnder, selectorFor, remove }
}

/** A selector on the engine, with re-reselect's fields. */
export function createKeyedSelector(
  call: EngineCall,
  keySelector: UnknownFunction,
  version: Version,
): UnknownFunction {
  assertFunction(keySelector, 'keySelector')
  const { select, selectUnder, selectorFor, remove } = createKeyedEngine(call, version)
  /** Selectors that the app put in with `cache.set`. */
  const replacements = new Map<unknown, UnknownFunction>()
  let runsFrom = 0

  const cache = {
    isValidCacheKey,
    get: (key: unknown) => replacements.get(key) ?? selectorFor(key),
    set: (key: unknown, selector: UnknownFunction) => void replacements.set(key, selector),
    remove(key: unknown): void {
      replacements.delete(key)
      remove(key)
    },
    clear(): void {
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

  probe?.alias(selector, select)
  return Object.assign(withFor(takingProps(selector)), {
    resultFunc: call.compute,
    dependencies: call.inputs,
    keySelector,
    cache,
    getMatchingSelector: (...args: unknown[]): unknown => cache.get(keySelector(...args)),
    removeMatchingSelector: (...args: unknown[]) => cache.remove(keySelector(...args)),
    clearCache: cache.clear,
    recomputations: () => select.recomputations() - runsFrom,
    resetRecomputations(): number {
      runsFrom = select.recomputations()
      return 0
    },
  })
}
