import type { CachePolicy } from '../cache/cache'
import { History } from '../cache/history'
import { WeakCache } from '../cache/weak-map-cache'
import { Memo } from '../engine/memo'
import { selectorOn } from '../engine/memoize'
import { FixedInputs, type Engine } from '../engine/steps'
import { holdsDraft } from '../support/drafts'
import {
  NONE,
  NO_ARGUMENTS,
  type Equal,
  type UnknownFunction,
  type Values,
} from '../support/values'
import type { EngineCall, Version } from './reselect-call'

const NO_OPTIONS = {}

const CURRENT_RESULTS: CachePolicy = {
  create: (reader, clock) => new WeakCache(reader, clock, new History(clock, false)),
}

/** Before version 5, reselect remembers one result. An app that was written for it has no room for earlier ones. */
export const policyFor = (version: Version): CachePolicy | undefined =>
  version.number === 5 ? undefined : CURRENT_RESULTS

/** What reselect remembers of its last call. It is kept with the cache, so that it is cleared with it. */
interface LastCall {
  args: Values
  /** For `resultEqualityCheck`. */
  computed: unknown
}

const lastCallOf = (engine: Engine): LastCall =>
  (engine.cache.notes ??= { args: NO_ARGUMENTS, computed: undefined }) as LastCall

/**
 * The steps of `createSelector`, and what is behind reselect's fields. reselect's two caches, by
 * arguments and by input values, are our entries and our history.
 */
class ReselectSteps extends FixedInputs {
  memo: Memo<Values> = undefined!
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

  override readInputs(
    state: unknown,
    args: Values,
    last: Values | undefined,
    engine: Engine,
  ): Values {
    this.reads++
    this.calls++
    lastCallOf(engine).args = args
    return super.readInputs(state, args, last, engine)
  }

  override compute(values: Values, engine: Engine): unknown {
    return this.checked(engine.run(values), values, engine)
  }

  private checked(result: unknown, values: Values, engine: Engine): unknown {
    const check = this.resultEqualityCheck
    if (!check || values.some(holdsDraft)) return result
    // As in reselect, it is held against the last result of any key, and a match is not counted.
    const last = lastCallOf(engine)
    if (last.computed != null && check(last.computed, result)) this.resultsOffset--
    else last.computed = result
    return last.computed
  }

  memoizedResultFunc(...values: unknown[]): unknown {
    const drafted = values.some(holdsDraft)
    const { memo } = this
    const { resultFunc } = memo
    const { history } = memo.cache
    let result = drafted ? NONE : history.recall(values)
    if (result === NONE) {
      this.runsOffset++
      this.resultsOffset++
      result = this.checked(resultFunc(...values), values, memo)
      if (!drafted) history.remember(values, result)
    }
    return result
  }

  lastResult(): unknown {
    const { memo } = this
    return memo.cache.findEntry(lastCallOf(memo).args)?.result
  }

  clearEntries(): void {
    // A fresh cache on the same history has no entries, and takes the place of this one's.
    const { cache, clock } = this.memo
    Object.assign(cache, new WeakCache(this, clock, cache.history))
    this.memo.plainEntry = undefined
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
