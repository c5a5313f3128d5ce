import {
  createSelector as createTheirSelector,
  weakMapMemoize,
  type CreateSelectorOptions,
} from 'reselect'
import type { Entry } from '../cache/cache'
import { createHistory, recall } from '../cache/history'
import { createWeakCache } from '../cache/weak-map-cache'
import type { DevModeChecks } from '../checks/settings'
import { takeInputs, type AfterInputs } from '../selectors/create-selector'
import { memoize } from '../selectors/memoize'
import { readEach, type ReadInputs } from '../selectors/read-inputs'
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
  const rest = [...args]
  const inputs = takeInputs(rest)
  const [compute, options] = rest as AfterInputs<CreateSelectorOptions>
  const memoizer =
    options?.memoize ??
    options?.memoizeOptions ??
    options?.argsMemoize ??
    options?.argsMemoizeOptions
  const valid =
    typeof compute === 'function' && inputs.every((input) => typeof input === 'function')
  return valid && memoizer === undefined ? [inputs, compute, options] : undefined
}

type WithFields = UnknownFunction & Record<string, unknown>

/** Counts up with `total`, which only grows, from the last reset. */
export function createCounter(total: () => number): [read: () => number, reset: () => void] {
  let from = 0
  return [() => total() - from, () => void (from = total())]
}

export function createSelector(...args: unknown[]): UnknownFunction {
  const call = parseEngineCall(args)
  if (!call)
    return (createTheirSelector as unknown as (...args: unknown[]) => UnknownFunction)(...args)
  const [dependencies, resultFunc, options] = call

  // reselect's two caches, by arguments and by input values, are our entries and our history.
  let history = createHistory()
  let lastEntry: Entry | undefined
  let reads = 0
  const readAndCount: ReadInputs = (state, args, entry, selectors, run) => {
    reads++
    lastEntry = entry
    return readEach(state, args, entry, selectors, run)
  }
  const select = memoize(
    dependencies,
    resultFunc,
    {
      cache: { create: (perKey) => createWeakCache(perKey, history) },
      devModeChecks: options?.devModeChecks && sharedChecks(options.devModeChecks),
    },
    readAndCount,
  )

  const { recomputations: engineRuns, clear } = select
  let directRuns = 0
  const countRuns = (): number => engineRuns() + directRuns
  const countReads = (): number => reads
  const lastResult = (): unknown => (lastEntry?.result === NONE ? undefined : lastEntry?.result)

  const byInputs = function memoizedResultFunc(...values: unknown[]): unknown {
    const slot = values.some(isDraft) ? { result: NONE } : recall(history, values)
    if (slot.result === NONE) {
      directRuns++
      slot.result = resultFunc(...values)
    }
    return slot.result
  } as WithFields

  function clearResults(): void {
    history = createHistory()
    // Entries hold results too.
    clear()
    resetResults()
  }

  function clearEntries(): void {
    clear()
    resetReads()
  }

  const [results, resetResults] = createCounter(countRuns)
  byInputs.resultsCount = results
  byInputs.resetResultsCount = resetResults
  byInputs.clearCache = clearResults

  // One by one: Object.assign with this many fields makes creating a selector four times as slow.
  const selector = select as UnknownFunction as WithFields
  const [readCount, resetReads] = createCounter(countReads)
  selector.resultsCount = readCount
  selector.resetResultsCount = resetReads
  selector.clearCache = clearEntries
  selector.resultFunc = resultFunc
  selector.memoizedResultFunc = byInputs
  selector.dependencies = dependencies
  selector.memoize = selector.argsMemoize = weakMapMemoize
  selector.lastResult = lastResult
  ;[selector.recomputations, selector.resetRecomputations] = createCounter(countRuns)
  ;[selector.dependencyRecomputations, selector.resetDependencyRecomputations] =
    createCounter(countReads)
  return selector
}
