import type { CachePolicy } from '../cache/cache'
import { History } from '../cache/history'
import { WeakCache } from '../cache/weak-map-cache'
import { Memo } from '../engine/memo'
import { selectorOn } from '../engine/memoize'
import { FixedInputs, type Runner } from '../engine/steps'
import { holdsDraft } from '../support/drafts'
import { NONE, type Equal, type UnknownFunction, type Values } from '../support/values'
import type { EngineCall, Version } from './reselect-call'

const NO_ARGUMENTS: Values = []
const NO_OPTIONS = {}

const CURRENT_RESULTS: CachePolicy = {
  create: (reader) => new WeakCache(reader, new History(false)),
}

/** Before version 5, reselect remembers one result. An app that was written for it has no room for earlier ones. */
export const policyFor = (version: Version): CachePolicy | undefined =>
  version.number === 5 ? undefined : CURRENT_RESULTS

/**
 * The steps of `createSelector`, and what is behind reselect's fields. reselect's two caches, by
 * arguments and by input values, are our entries and our history.
 */
class ReselectSteps extends FixedInputs {
  memo: Memo<Values> = undefined!
  private lastArgs = NO_ARGUMENTS
  private lastComputed: unknown = undefined
  /** The engine counts its runs from the start. These two are added, to give reselect's counts. */
  private runsOffset = 0
  private resultsOffset = 0
  private reads = 0
  private calls = 0

  constructor(
    inputs: readonly UnknownFunction[],
    private readonly resultEqualityCheck: Equal | undefined,
  ) {
    super(inputs)
  }

  get reusesResults(): boolean {
    return !!this.resultEqualityCheck
  }

  override readInputs(state: unknown, args: Values, last: Values | undefined): Values {
    this.reads++
    this.calls++
    this.lastArgs = args
    return super.readInputs(state, args, last)
  }

  override compute(values: Values, runner: Runner): unknown {
    const result = runner.run(values)
    const check = this.resultEqualityCheck
    if (!check || values.some(holdsDraft)) return result
    // As in reselect, it is held against the last result of any key, and a match is not counted.
    if (this.lastComputed != null && check(this.lastComputed, result)) this.resultsOffset--
    else this.lastComputed = result
    return this.lastComputed
  }

  memoizedResultFunc(...values: unknown[]): unknown {
    const drafted = values.some(holdsDraft)
    const { history } = this.memo.cache
    let result = drafted ? NONE : history.recall(values)
    if (result === NONE) {
      const compute = this.memo.resultFunc
      this.runsOffset++
      this.resultsOffset++
      result = this.compute(values, { run: () => compute(...values) })
      if (!drafted) history.remember(values, result)
    }
    return result
  }

  lastResult(): unknown {
    return this.memo.cache.findEntry(this.lastArgs)?.result
  }

  clearEntries(): void {
    this.memo.startWith(new WeakCache(this, this.memo.cache.history))
    this.resetCalls()
  }

  clearResults(): void {
    // Entries hold results too.
    this.memo.clear()
    this.resetResults()
  }

  countRuns(): number {
    return this.memo.recomputations() + this.runsOffset
  }

  resetRuns(): void {
    this.runsOffset = -this.memo.recomputations()
  }

  /** reselect 4 returns the new count. */
  resetRunsAndCount(): number {
    this.resetRuns()
    return this.countRuns()
  }

  countResults(): number {
    return this.memo.recomputations() + this.resultsOffset
  }

  resetResults(): void {
    this.resultsOffset = -this.memo.recomputations()
  }

  countReads(): number {
    return this.reads
  }

  resetReads(): void {
    this.reads = 0
  }

  countCalls(): number {
    return this.calls
  }

  resetCalls(): void {
    this.calls = 0
  }
}

type WithFields = UnknownFunction & Record<string, unknown>

/** A selector on the engine, with reselect's fields. */
export function createBridgedSelector(call: EngineCall, version: Version): UnknownFunction {
  const { inputs, compute, name, devModeChecks } = call
  const steps = new ReselectSteps(inputs, call.resultEqualityCheck)
  const cache = policyFor(version)
  steps.memo = new Memo(
    steps,
    compute,
    (name ?? devModeChecks ?? cache) ? { name, devModeChecks, cache } : NO_OPTIONS,
  )
  const select = selectorOn(steps.memo)

  // Some apps make a selector on each render. Bound methods are smaller than closures, and
  // Object.assign with this many fields would make creating a selector four times as slow.
  const selector = select as UnknownFunction as WithFields
  const reset = version.number === 5 ? steps.resetRuns : steps.resetRunsAndCount
  selector.recomputations = steps.countRuns.bind(steps)
  selector.resetRecomputations = reset.bind(steps)
  if (version.number >= 4) selector.dependencies = inputs
  if (version.number < 4.1) return selector

  const byInputs = steps.memoizedResultFunc.bind(steps) as WithFields
  byInputs.resultsCount = steps.countResults.bind(steps)
  byInputs.resetResultsCount = steps.resetResults.bind(steps)
  byInputs.clearCache = steps.clearResults.bind(steps)
  selector.memoizedResultFunc = byInputs
  selector.memoize = selector.argsMemoize = version.weakMapMemoize
  selector.lastResult = steps.lastResult.bind(steps)
  selector.clearCache = steps.clearEntries.bind(steps)
  selector.resultsCount = steps.countCalls.bind(steps)
  selector.resetResultsCount = steps.resetCalls.bind(steps)
  selector.dependencyRecomputations = steps.countReads.bind(steps)
  selector.resetDependencyRecomputations = steps.resetReads.bind(steps)
  return selector
}
