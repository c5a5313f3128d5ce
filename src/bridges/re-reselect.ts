import {
  FlatMapCache,
  createCachedSelector as createTheirCachedSelector,
  type ICacheObject,
  type createStructuredCachedSelector as createTheirStructuredCachedSelector,
} from 're-reselect'
import { createStructuredSelector } from 'reselect'
import type { UnknownFunction } from '../support/values'
import { createKeyedSelector, isValidCacheKey } from './keyed-selector'
import { parseEngineCall } from './reselect-selector'

export * from 're-reselect'

interface CacheOptions {
  keySelector?: UnknownFunction
  keySelectorCreator?: (parts: {
    keySelector: UnknownFunction | undefined
    inputSelectors: UnknownFunction[]
    resultFunc: UnknownFunction
  }) => UnknownFunction
  selectorCreator?: unknown
  cacheObject?: ICacheObject
}

type CreateCached = (
  ...args: unknown[]
) => (options: UnknownFunction | CacheOptions) => UnknownFunction

const createCached: CreateCached = (...args) =>
  function createCachedSelector(given) {
    const options = typeof given === 'function' ? { keySelector: given } : { ...given }
    const call = parseEngineCall(args)
    if (!call || options.cacheObject || options.selectorCreator) {
      const cacheObject =
        options.cacheObject ?? Object.assign(new FlatMapCache(), { isValidCacheKey })
      return (createTheirCachedSelector as CreateCached)(...args)({ ...options, cacheObject })
    }
    const [inputSelectors, resultFunc, selectorOptions] = call
    const keySelector =
      options.keySelectorCreator?.({
        keySelector: options.keySelector,
        inputSelectors,
        resultFunc,
      }) ?? options.keySelector
    return createKeyedSelector(
      inputSelectors,
      resultFunc,
      keySelector!,
      selectorOptions?.devModeChecks,
    )
  }

/** re-reselect's `createCachedSelector` on sameref's engine, unless a cache or memoizer is named. */
export const createCachedSelector = createCached as typeof createTheirCachedSelector

export const createStructuredCachedSelector = ((fields: Record<string, UnknownFunction>): unknown =>
  createStructuredSelector(
    fields,
    createCached as never,
  )) as typeof createTheirStructuredCachedSelector
