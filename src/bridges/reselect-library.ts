import { register } from '../cache/clear-caches'
import { bindArguments } from '../engine/rows'
import { probe } from '../instrument/probe'
import type { UnknownFunction } from '../support/values'
import { withRememberingOptions } from './equality-check'
import { parseEngineCall, type ReselectOptions, type Version } from './reselect-call'
import { createBridgedSelector } from './reselect-selector'

/*
 * Only a bridge's entry file imports its library, and hands it to the code here. The plugin can then
 * serve each installed version with a copy of that one small file.
 */

export type Creator = (...args: unknown[]) => UnknownFunction

const versions = /* @__PURE__ */ new WeakMap<Creator, Version>()

/** It is read off a selector, since importing a name that a version lacks is an error in most bundlers. */
export function versionOf(createTheirSelector: Creator): Version {
  if (!versions.has(createTheirSelector)) {
    const sample = createTheirSelector([], String) as object as Record<string, unknown>
    const number = sample.memoize ? 5 : sample.lastResult ? 4.1 : sample.dependencies ? 4 : 3
    versions.set(createTheirSelector, { number, weakMapMemoize: sample.memoize })
  }
  return versions.get(createTheirSelector)!
}

export function withFor(select: UnknownFunction): UnknownFunction {
  return Object.assign(select, { for: (...args: unknown[]) => bindArguments(select, args) })
}

interface TheirSelector extends UnknownFunction {
  clearCache?(): void
  memoizedResultFunc?: { clearCache?(): void }
  cache?: { clear?(): void }
}

/** reselect has two caches. re-reselect has one, which need not have a `clear`. */
function clearTheirs(select: TheirSelector): void {
  if (select.cache) return select.cache.clear?.()
  select.clearCache?.()
  select.memoizedResultFunc?.clearCache?.()
}

const CACHE = /* @__PURE__ */ Symbol()

/** A selector that the real library made gets `.for`, and `clearCaches` empties it where it can. */
export function adopt(select: UnknownFunction): UnknownFunction {
  const cache = { clear: () => clearTheirs(select) }
  register(cache)
  // The registry holds it weakly, so the selector has to hold it.
  return withFor(Object.defineProperty(select, CACHE, { value: cache, configurable: true }))
}

/** Makes a `createSelector` that uses the engine where it can, and `fallback` where it cannot. */
export function bridgeCreator(
  importer: string,
  createTheirSelector: Creator,
  fallback: Creator = createTheirSelector,
  defaults?: ReselectOptions,
): Creator {
  let version: Version | undefined
  function createSelector(...args: unknown[]): UnknownFunction {
    version ??= versionOf(createTheirSelector)
    const call = parseEngineCall(args, version, defaults)
    if (!call) {
      const last = args.pop()
      const isOptions = !!last && typeof last === 'object'
      args.push(isOptions ? withRememberingOptions(last, defaults?.memoize) : last)
      return adopt(probe ? probe.monitorCustom(fallback, args, importer) : fallback(...args))
    }
    const select = createBridgedSelector(call, version)
    if (importer) probe?.setPackage(select, importer)
    return select
  }
  createSelector.withTypes = () => createSelector
  return createSelector
}
