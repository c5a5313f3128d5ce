import type { Entry } from '../cache/cache'
import { History } from '../cache/history'
import { RECENT_VERSIONS } from '../cache/limits'
import { Recent } from '../cache/recent'
import { NONE, hold, sameValues, type Equal, type Held, type Values } from '../support/values'
import { differenceOf, type Difference, type Listing } from './listing'

/** One computation of a filter, sort or group, with what it noted about each item. */
export interface PastRun<Result, Notes> {
  readonly listing: Listing
  /** The values of the inputs after the collection. */
  readonly params: Values
  readonly notes: Notes
  readonly result: Result
}

/** Looking for a few items is much cheaper than finding that two long lists have none in common. */
const mayOverlap = (before: Values, after: Values): boolean =>
  [0.2, 0.4, 0.6, 0.8].some((part) => before.includes(after[Math.floor(after.length * part)]))

/** The run that the fewest items are new to. Without one, all are. */
export function closestOf<Run extends { listing: Listing }>(
  runs: readonly Run[],
  listing: Listing,
): [run: Run | undefined, difference: Difference] {
  let [closest] = runs
  let least = differenceOf(closest?.listing, listing)
  for (const run of runs.slice(1)) {
    if (least.added.length <= 1 || !mayOverlap(run.listing.items, listing.items)) continue
    const difference = differenceOf(run.listing, listing)
    if (difference.added.length < least.added.length) [closest, least] = [run, difference]
  }
  return [closest, least]
}

/** A run in which at most this share of the items is new takes the place of the one that it built on. */
const SMALL_EDIT = 1 / 8

/** It holds its lists weakly, or it would keep a result for every search term. Where it cannot, it keeps one. */
const createIndex = (): History => new History(typeof WeakRef !== 'undefined')

/**
 * The runs that a new one can build on. Each key has its own last run. Beside that, the last few with
 * the same params are at hand for a key that is new or behind, and for stores that take turns.
 */
export class PastRuns<Result extends object, Notes> {
  /** The listing of the latest run. */
  latest: Listing | undefined = undefined
  /** By the inputs that a key's entry holds, so that it goes when the key moves on or ages. */
  private readonly byInputs = new WeakMap<Values, PastRun<Result, Notes>>()
  private byParams = createIndex()
  /** For a key that an undo takes back to a result. It is also what keeps the lists in `byParams` alive. */
  private readonly byResult = new Recent<
    Result,
    { run: PastRun<Result, Notes>; shared: PastRun<Result, Notes>[] }
  >()

  constructor(private readonly inputEqual: Equal | undefined) {}

  /** The runs with these params, the key's own first. */
  with(params: Values, entry: Entry<Values> | undefined): PastRun<Result, Notes>[] {
    const own =
      entry && (this.byInputs.get(entry.inputs!) ?? this.byResult.get(entry.result as Result)?.run)
    const shared = this.sharedBy(params).filter((run) => run !== own)
    const equal: Equal = (a, b) => Object.is(a, b) || !!this.inputEqual?.(a, b)
    return (own ? [own, ...shared] : shared).filter((run) => sameValues(run.params, params, equal))
  }

  add(
    inputs: Values,
    run: PastRun<Result, Notes>,
    base: PastRun<Result, Notes> | undefined,
    { added }: Difference,
  ): void {
    const shared = this.sharedBy(run.params)
    const isEdit = added.length <= Math.max(1, run.listing.items.length * SMALL_EDIT)
    const others = shared.filter((other) => !isEdit || other !== base)
    shared.splice(0, shared.length, run, ...others.slice(0, RECENT_VERSIONS - 1))
    this.byInputs.set(inputs, run)
    this.byResult.set(run.result, { run, shared }, run.listing !== this.latest)
    this.latest = run.listing
  }

  forgetShared(): void {
    this.byParams = createIndex()
  }

  private sharedBy(params: Values): PastRun<Result, Notes>[] {
    // Params that are only equal cannot be looked up, so then all runs are in one list.
    const key = this.inputEqual ? [] : params
    const held = this.byParams.recall(key) as Held<PastRun<Result, Notes>[]>
    let shared = held === NONE ? undefined : held.deref()
    if (!shared) this.byParams.remember(key, hold((shared = [])))
    return shared
  }
}
