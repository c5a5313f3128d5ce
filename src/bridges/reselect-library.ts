import { bindArguments } from '../engine/rows'
import type { UnknownFunction } from '../support/values'
import { parseEngineCall, type ReselectOptions } from './reselect-call'
import { createBridgedSelector } from './reselect-selector'

/*
 * Only a bridge's entry file imports its library, and hands it to the code here. The plugin can then
 * serve each installed version with a copy of that one small file.
 */

export type Creator = (...args: unknown[]) => UnknownFunction

const defaultMemoizers = /* @__PURE__ */ new WeakMap<Creator, unknown>()

/**
 * reselect 5's `weakMapMemoize`, or `undefined` for reselect 4.1. It is read off a selector, since
 * importing a name that a version lacks is an error in most bundlers.
 */
export function defaultMemoizerOf(createTheirSelector: Creator): unknown {
  if (!defaultMemoizers.has(createTheirSelector)) {
    const sample: { lastResult?: unknown; memoize?: unknown; name: string } = createTheirSelector(
      [],
      String,
    )
    if (!sample.lastResult) {
      throw new Error(
        "sameref: the bridges need reselect 4.1 or 5, and an older version is installed. Upgrade reselect, or import from 'reselect' or 'sameref' here.",
      )
    }
    defaultMemoizers.set(createTheirSelector, sample.memoize)
  }
  return defaultMemoizers.get(createTheirSelector)
}

/** A selector that the real library made gets `.for` too. */
export function withFor(select: UnknownFunction): UnknownFunction {
  return Object.assign(select, { for: (...args: unknown[]) => bindArguments(select, args) })
}

/** Makes a `createSelector` that uses the engine where it can, and `fallback` where it cannot. */
export function bridgeCreator(
  createTheirSelector: Creator,
  fallback: Creator = createTheirSelector,
  defaults?: ReselectOptions,
): Creator {
  function createSelector(...args: unknown[]): UnknownFunction {
    const weakMapMemoize = defaultMemoizerOf(createTheirSelector)
    const call = parseEngineCall(args, weakMapMemoize, defaults)
    return call ? createBridgedSelector(call, weakMapMemoize) : withFor(fallback(...args))
  }
  createSelector.withTypes = () => createSelector
  return createSelector
}
