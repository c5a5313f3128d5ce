import type { Cache } from '../cache/cache'
import { createHistory, recall, remember } from '../cache/history'
import { createWeakCache } from '../cache/weak-map-cache'
import { memoize } from '../engine/memoize'
import { FixedInputs, type Run } from '../engine/steps'
import { holdsDraft } from '../support/drafts'
import { NONE, type Equal, type UnknownFunction, type Values } from '../support/values'
import type { EngineCall } from './reselect-call'

/** The steps of `createSelector`, with what reselect's fields need to know of them. */
class ReselectSteps extends FixedInputs {
  readonly reusesResults: boolean
  reads = 0
  /** The computations whose result `resultEqualityCheck` replaced by the one before. */
  reused = 0
  lastArgs: Values = []
  private lastComputed: unknown = undefined

  constructor(
    inputs: readonly UnknownFunction[],
    private readonly resultEqualityCheck: Equal | undefined,
  ) {
    super(inputs)
    this.reusesResults = !!resultEqualityCheck
  }

  override readInputs(state: unknown, args: Values, last: Values | undefined): Values {
    this.reads++
    this.lastArgs = args
    return super.readInputs(state, args, last)
  }

  override compute(values: Values, run: Run): unknown {
    const result = run(values)
    const { resultEqualityCheck, lastComputed } = this
    if (!resultEqualityCheck || values.some(holdsDraft)) return result
    // As in reselect, it is held against the last result of any key.
    if (lastComputed != null && resultEqualityCheck(lastComputed, result)) this.reused++
    else this.lastComputed = result
    return this.lastComputed
  }
}

type WithFields = UnknownFunction & Record<string, unknown>

/** A selector on the engine, with reselect's fields. reselect's two caches are our entries and history. */
export function createBridgedSelector(call: EngineCall, weakMapMemoize: unknown): UnknownFunction {
  const { inputs, compute, name, devModeChecks } = call
  const steps = new ReselectSteps(inputs, call.resultEqualityCheck)
  let history = createHistory()
  let cache: Cache
  const create = (): Cache => (cache = createWeakCache(history))
  const select = memoize(steps, compute, { name, devModeChecks, cache: { create } })
  const { recomputations: engineRuns, clear } = select

  // The totals only grow. Each of reselect's four counters starts from the total at its last reset.
  let directRuns = 0
  let runsFrom = 0
  let resultsFrom = 0
  let readsFrom = 0
  let callsFrom = 0

  function recomputations(): number {
    return engineRuns() + directRuns - runsFrom
  }
  function resetRecomputations(): number | undefined {
    runsFrom += recomputations()
    // reselect 4 returns the new count.
    return weakMapMemoize ? undefined : 0
  }
  function countResults(): number {
    return engineRuns() + directRuns - steps.reused - resultsFrom
  }
  function resetResults(): void {
    resultsFrom += countResults()
  }
  function countReads(): number {
    return steps.reads - readsFrom
  }
  function resetReads(): void {
    readsFrom = steps.reads
  }
  function countCalls(): number {
    return steps.reads - callsFrom
  }
  function resetCalls(): void {
    callsFrom = steps.reads
  }
  function lastResult(): unknown {
    return cache.findEntry(steps.lastArgs)?.result
  }
  function clearEntries(): void {
    clear()
    resetCalls()
  }
  function clearResults(): void {
    history = createHistory()
    // Entries hold results too.
    clear()
    resetResults()
  }
  function memoizedResultFunc(...values: unknown[]): unknown {
    const drafted = values.some(holdsDraft)
    let result = drafted ? NONE : recall(history, values)
    if (result === NONE) {
      directRuns++
      result = steps.compute(values, () => compute(...values))
      if (!drafted) remember(history, values, result)
    }
    return result
  }

  // One by one: Object.assign with this many fields makes creating a selector four times as slow.
  memoizedResultFunc.resultsCount = countResults
  memoizedResultFunc.resetResultsCount = resetResults
  memoizedResultFunc.clearCache = clearResults
  const selector = select as UnknownFunction as WithFields
  selector.memoizedResultFunc = memoizedResultFunc
  selector.dependencies = inputs
  selector.memoize = selector.argsMemoize = weakMapMemoize
  selector.lastResult = lastResult
  selector.clearCache = clearEntries
  selector.recomputations = recomputations
  selector.resetRecomputations = resetRecomputations
  selector.resultsCount = countCalls
  selector.resetResultsCount = resetCalls
  selector.dependencyRecomputations = countReads
  selector.resetDependencyRecomputations = resetReads
  return selector
}
