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
  /** Each list in the result, with a copy that shows whether a caller has since changed it in place. */
  readonly copies: Map<Values, Values>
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
 * The runs that a new one can build on. Each key has its own last few, for stores that take turns.
 * Beside those, the last few with the same params are at hand for a key that is new or behind.
 */
export class PastRuns<Run extends PastRun<object, unknown>> {
  /** The listing of the latest run. */
  latest: Listing | undefined = undefined
  /** By the inputs that a key's entry holds, so that they go when the key ages. */
  private readonly byInputs = new WeakMap<Values, Run[]>()
  private byParams = createIndex()
  /** For a key that an undo takes back to a result. It is also what keeps the lists in `byParams` alive. */
  private readonly byResult = new Recent<object, { run: Run; shared: Run[] }>()

  constructor(private readonly inputEqual: Equal | undefined) {}

  /** The runs that a key knows, the likeliest first. Its own may have other params. */
  knownTo(entry: Entry<Values> | undefined, params: Values): Run[] {
    const undone = entry && this.byResult.get(entry.result as object)?.run
    const runs = [...(undone ? [undone] : []), ...this.ownedBy(entry), ...this.sharedBy(params)]
    return [...new Set(runs)]
  }

  fits(run: Run, params: Values): boolean {
    return sameValues(run.params, params, (a, b) => Object.is(a, b) || !!this.inputEqual?.(a, b))
  }

  /** Adds a run that `added` items were new to. `inputs` are what its key is about to hold. */
  add(run: Run, base: Run | undefined, added: number, inputs: Values, entry?: Entry<Values>): void {
    const isEdit = added <= Math.max(1, run.listing.items.length * SMALL_EDIT)
    const inFrontOf = (runs: Run[]): Run[] =>
      [run, ...runs.filter((other) => !isEdit || other !== base)].slice(0, RECENT_VERSIONS)

    const shared = this.sharedBy(run.params)
    shared.splice(0, shared.length, ...inFrontOf(shared))
    this.byInputs.set(
      inputs,
      inFrontOf(this.ownedBy(entry).filter((own) => this.fits(own, run.params))),
    )
    this.byResult.set(run.result, { run, shared }, run.listing !== this.latest)
    this.latest = run.listing
  }

  /** A key that takes a result from the history keeps the runs that it had. */
  moveOn(from: Values, to: Values): void {
    const own = this.byInputs.get(from)
    if (own && !this.byInputs.has(to)) this.byInputs.set(to, own)
    this.byInputs.delete(from)
  }

  forgetShared(): void {
    this.byParams = createIndex()
  }

  private ownedBy(entry: Entry<Values> | undefined): Run[] {
    return (entry?.inputs && this.byInputs.get(entry.inputs)) ?? []
  }

  private sharedBy(params: Values): Run[] {
    // Params that are only equal cannot be looked up, so then all runs are in one list.
    const key = this.inputEqual ? [] : params
    const held = this.byParams.recall(key) as Held<Run[]>
    let shared = held === NONE ? undefined : held.deref()
    if (!shared) this.byParams.remember(key, hold((shared = [])))
    return shared
  }
}
