import { oncePerPair } from '../equality/once-per-pair'
import { isObject, sameValues, type Equal } from '../support/values'
import type { ReselectOptions } from './reselect-call'

/*
 * `createSelectorCreator(defaultMemoize, isEqual)` stays with reselect, which keeps the older of two
 * equal inputs. After an equal refetch, it would compare the same two on every later dispatch. So it
 * gets an equality check that remembers its answers.
 */

/** There is one for each function, so that selectors with the same inputs share their comparisons. */
const remembering = /* @__PURE__ */ new WeakMap<Equal, Equal>()

function rememberingCheck(check: Equal): Equal {
  if (!remembering.has(check)) remembering.set(check, oncePerPair(check))
  return remembering.get(check)!
}

/** The option of `lruMemoize` is the check itself, or an object that has it. */
function rememberingOption(option: unknown): unknown {
  if (typeof option === 'function') return rememberingCheck(option as Equal)
  const check = isObject(option) && (option as { equalityCheck?: unknown }).equalityCheck
  if (typeof check !== 'function') return option
  return { ...(option as object), equalityCheck: rememberingCheck(check as Equal) }
}

/**
 * It is known by the options that its source names. To import it by a name that a version lacks is an
 * error, and to look it up among the exports would keep all of them in an app's bundle.
 */
const isLruMemoize = (memoize: unknown): boolean =>
  !memoize || /\bequalityCheck\b[^]*\bmaxSize\b[^]*\bresultEqualityCheck\b/.test(String(memoize))

/** The options for a memoizer, with such a check if it is reselect's own. Without one, they are for the default. */
export function withRememberingCheck(memoize: unknown, given: unknown[]): unknown[] {
  const changed = given.map(rememberingOption)
  return sameValues(given, changed) || !isLruMemoize(memoize) ? given : changed
}

/** The same for the options of a selector or a creator. */
export function withRememberingOptions(
  options: ReselectOptions,
  memoize?: unknown,
): ReselectOptions {
  if (!options.memoizeOptions) return options
  const given = [options.memoizeOptions].flat()
  const memoizeOptions = withRememberingCheck(options.memoize ?? memoize, given)
  return memoizeOptions === given ? options : { ...options, memoizeOptions }
}
