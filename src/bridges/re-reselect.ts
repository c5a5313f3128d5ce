import {
  FlatMapCache,
  createCachedSelector as createTheirCachedSelector,
  type ICacheObject,
  type createStructuredCachedSelector as createTheirStructuredCachedSelector,
} from 're-reselect'
import { createSelector, createStructuredSelector } from 'reselect'
import type { UnknownFunction } from '../support/values'
import { installWarnings } from '../warnings'
import { createKeyedSelector, isValidCacheKey } from './keyed-selector'
import type { BridgedCreateCachedSelector } from './re-reselect-types'
import { parseEngineCall } from './reselect-call'
import { adopt, versionOf, type Creator } from './reselect-library'

export * from 're-reselect'

installWarnings()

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
    const version = versionOf(createSelector as unknown as Creator)
    const call = parseEngineCall(args, version)
    // Here `resultEqualityCheck` is held against each key's own result, which takes a selector for each.
    if (!call || call.resultEqualityCheck || options.cacheObject || options.selectorCreator) {
      const cacheObject =
        options.cacheObject ?? Object.assign(new FlatMapCache(), { isValidCacheKey })
      return adopt(
        (createTheirCachedSelector as CreateCached)(...args)({ ...options, cacheObject }),
      )
    }
    const keySelector =
      options.keySelectorCreator?.({
        keySelector: options.keySelector,
        inputSelectors: call.inputs,
        resultFunc: call.compute,
      }) ?? options.keySelector
    return createKeyedSelector(call, keySelector!, version)
  }

/**
 * re-reselect's `createCachedSelector` on sameref's engine, unless a cache or memoizer is named.
 *
 * @example
 * const selectPost = createCachedSelector(
 *   [selectPosts, (_: RootState, id: string) => id],
 *   (posts, id) => posts[id],
 * )((_, id) => id)
 */
export const createCachedSelector = createCached as BridgedCreateCachedSelector

/**
 * re-reselect's `createStructuredCachedSelector` on sameref's engine.
 *
 * @example
 * const selectPage = createStructuredCachedSelector({
 *   post: (state: RootState, id: string) => state.posts[id],
 * })((_, id) => id)
 */
export const createStructuredCachedSelector = ((fields: Record<string, UnknownFunction>): unknown =>
  createStructuredSelector(
    fields,
    createCached as never,
  )) as typeof createTheirStructuredCachedSelector
