import type { DevModeChecks } from '../instrument/probe'
import { takeInputs, type AfterInputs } from '../selectors/create-selector'
import { isObject, type Equal, type UnknownFunction } from '../support/values'

/** The installed reselect. */
export interface Version {
  number: 3 | 4 | 4.1 | 5
  /** The default memoizer of version 5. */
  weakMapMemoize: unknown
}

/** The options of reselect 4.1 and 5, and sameref's `name`. */
export interface ReselectOptions {
  name?: string
  devModeChecks?: DevModeChecks
  memoize?: unknown
  memoizeOptions?: unknown
  argsMemoize?: unknown
  argsMemoizeOptions?: unknown
}

/** A call of `createSelector` that the engine can serve. */
export interface EngineCall {
  inputs: UnknownFunction[]
  compute: UnknownFunction
  name: string | undefined
  devModeChecks: DevModeChecks | undefined
  resultEqualityCheck: Equal | undefined
}

/** The checks that reselect and sameref both have. */
export function sharedChecks(checks: DevModeChecks = {}): DevModeChecks {
  const { inputStabilityCheck, identityFunctionCheck } = checks
  return {
    ...(inputStabilityCheck && { inputStabilityCheck }),
    ...(identityFunctionCheck && { identityFunctionCheck }),
  }
}

const isFunction = (value: unknown): boolean => typeof value === 'function'

const listOf = (options: unknown): unknown[] => (options === undefined ? [] : [options].flat())

/** `weakMapMemoize`'s one option that the engine serves. RTK Query's hooks use it. */
function onlyResultCheck(memoizeOptions: unknown[]): Equal | undefined {
  const [given] = memoizeOptions
  const isAlone = memoizeOptions.length === 1 && isObject(given) && Object.keys(given).length === 1
  return isAlone ? (given as { resultEqualityCheck?: Equal }).resultEqualityCheck : undefined
}

/**
 * A call's parts, unless it is for the real library: it asks for another cache than the default, or
 * deserves the library's error.
 */
export function parseEngineCall(
  args: unknown[],
  { weakMapMemoize }: Version,
  defaults?: ReselectOptions,
): EngineCall | undefined {
  // Unlike ours, reselect's `createSelector` takes a last `undefined` for a missing compute function.
  if (args[args.length - 1] === undefined && !Array.isArray(args[0])) return undefined
  const rest = [...args]
  const inputs = takeInputs(rest)
  const [compute, given] = rest as AfterInputs<ReselectOptions>
  if (!isFunction(compute) || !inputs.every(isFunction)) return undefined

  const options = defaults ? { ...defaults, ...given } : given
  let resultEqualityCheck: Equal | undefined
  if (options) {
    const { memoize = weakMapMemoize, argsMemoize = weakMapMemoize } = options
    const memoizeOptions = listOf(options.memoizeOptions)
    if (weakMapMemoize) resultEqualityCheck = onlyResultCheck(memoizeOptions)
    if (memoize !== weakMapMemoize || argsMemoize !== weakMapMemoize) return undefined
    if (memoizeOptions.length > 0 && !resultEqualityCheck) return undefined
    if (listOf(options.argsMemoizeOptions).length > 0) return undefined
  }
  const devModeChecks = options?.devModeChecks && sharedChecks(options.devModeChecks)
  return { inputs, compute, name: options?.name, devModeChecks, resultEqualityCheck }
}
