import {
  createSelector as createTheirSelector,
  weakMapMemoize,
  type CreateSelectorOptions,
} from 'reselect'
import type { Entry } from '../cache/cache'
import { createHistory, recall } from '../cache/history'
import { createWeakCache } from '../cache/weak-map-cache'
import type { DevModeChecks } from '../checks/settings'
import { parseArguments } from '../selectors/create-selector'
import { memoize } from '../selectors/memoize'
import { readEach } from '../selectors/read-inputs'
import { NONE, isDraft, type UnknownFunction } from '../support/values'

type Call = [inputs: UnknownFunction[], compute: UnknownFunction, options?: CreateSelectorOptions]

/** The checks that reselect and sameref both have. */
export function sharedChecks(checks: DevModeChecks = {}): DevModeChecks {
  const { inputStabilityCheck, identityFunctionCheck } = checks
  return {
    ...(inputStabilityCheck && { inputStabilityCheck }),
    ...(identityFunctionCheck && { identityFunctionCheck }),
  }
}

/** A call's parts, unless it is for the real library: it names a memoizer, or deserves its error. */
export function parseEngineCall(args: unknown[]): Call | undefined {
  const call = parseArguments<CreateSelectorOptions>([...args])
  const [inputs, compute, options] = call
  const memoizer =
    options?.memoize ??
    options?.memoizeOptions ??
    options?.argsMemoize ??
    options?.argsMemoizeOptions
  const valid =
    typeof compute === 'function' && inputs.every((input) => typeof input === 'function')
  return valid && memoizer === undefined ? call : undefined
}

export function createSelector(...args: unknown[]): UnknownFunction {
  const call = parseEngineCall(args)
  if (!call)
    return (createTheirSelector as unknown as (...args: unknown[]) => UnknownFunction)(...args)
  const [dependencies, resultFunc, options] = call

  // reselect's two caches, by arguments and by input values, are our entries and our history.
  let history = createHistory()
  const readInputs = readEach(dependencies)
  let lastEntry: Entry | undefined
  let reads = 0
  const select = memoize(
    dependencies,
    resultFunc,
    {
      cache: { create: (perKey) => createWeakCache(perKey, history) },
      devModeChecks: options?.devModeChecks && sharedChecks(options.devModeChecks),
    },
    (state, args, entry, run) => {
      reads++
      lastEntry = entry
      return readInputs(state, args, entry, run)
    },
  )

  // Each of reselect's four counters is one of two totals, less its value at the last reset.
  const { recomputations: engineRuns, clear } = select
  let directRuns = 0
  let recomputationsFrom = 0
  let resultsFrom = 0
  let dependenciesFrom = 0
  let readsFrom = 0

  function memoizedResultFunc(...values: unknown[]): unknown {
    const slot = values.some(isDraft) ? { result: NONE } : recall(history, values)
    if (slot.result === NONE) {
      directRuns++
      slot.result = resultFunc(...values)
    }
    return slot.result
  }
  memoizedResultFunc.resultsCount = () => engineRuns() + directRuns - resultsFrom
  memoizedResultFunc.resetResultsCount = () => void (resultsFrom = engineRuns() + directRuns)
  memoizedResultFunc.clearCache = () => {
    history = createHistory()
    // Entries hold results too.
    clear()
    memoizedResultFunc.resetResultsCount()
  }

  const selector = select as UnknownFunction as UnknownFunction & Record<string, unknown>
  selector.resultFunc = resultFunc
  selector.memoizedResultFunc = memoizedResultFunc
  selector.dependencies = dependencies
  selector.memoize = selector.argsMemoize = weakMapMemoize
  selector.lastResult = () => (lastEntry?.result === NONE ? undefined : lastEntry?.result)
  selector.recomputations = () => engineRuns() + directRuns - recomputationsFrom
  selector.resetRecomputations = () => void (recomputationsFrom = engineRuns() + directRuns)
  selector.dependencyRecomputations = () => reads - dependenciesFrom
  selector.resetDependencyRecomputations = () => void (dependenciesFrom = reads)
  selector.resultsCount = () => reads - readsFrom
  selector.resetResultsCount = () => void (readsFrom = reads)
  selector.clearCache = () => {
    clear()
    readsFrom = reads
  }
  return selector
}
