import { hasExpired, withNewest, type Clock, type Used } from '../cache/clock'
import { History } from '../cache/history'
import { NONE, hold, isObject, sameValues } from '../support/values'
import type { Equal, Held, Values } from '../support/values'
import { collectionOf } from './collection'
import { isEdit, listingOf, type Listing } from './listing'

/** One computation of a filter, sort, group or total, with what it stored for each item. */
export interface PastRun extends Used {
  readonly listing: Listing
  /** The values of the inputs that the user's function takes. */
  readonly params: Values
  readonly notes: unknown
  readonly result: unknown
}

/** What a key's entry holds. Its runs are released with the entry, or when they expire. */
export interface KeyInputs {
  readonly values: Values
  /** The last few, newest first, for stores that take turns. */
  runs: readonly PastRun[]
}

/** The runs that a new one can build on: its key's own, and the latest of any key with the same params. */
export class PastRuns implements Used {
  /** The latest runs for each list of params. They are held weakly, or every search term would keep one. */
  private readonly byParams: History
  /**
   * The runs on the last two versions, by result. After an undo, a key gets its result from the history,
   * and finds the run here. These maps are also what keeps the lists in `byParams` alive.
   */
  private byResult: WeakMap<object, [PastRun, shared: PastRun[]]>[] = []
  private latest: Listing | undefined = undefined
  /** When `latest` was last read. */
  usedIn = 0
  private agedIn = 0

  constructor(
    private readonly clock: Clock,
    private readonly inputEqual: Equal | undefined,
    private readonly paramCount: number,
  ) {
    this.byParams = new History(clock, typeof WeakRef !== 'undefined')
  }

  /** A key is being read. What was made for its inputs counts as used, and all else can expire. */
  age(inputs: KeyInputs): void {
    const { generation } = this.clock
    const isCurrent = (used: Used): boolean => used.usedIn === generation
    if (isCurrent(this) && inputs.runs.every(isCurrent)) return
    const params = this.paramsOf(inputs)
    const { version } = collectionOf(inputs.values[0])
    const keep = (run: PastRun): boolean => {
      if (run.listing.version === version && this.hasParams(run, params)) run.usedIn = generation
      return !hasExpired(run, generation)
    }
    inputs.runs = inputs.runs.filter(keep)
    if (this.latest?.version === version) this.usedIn = generation
    if (this.agedIn === generation) return

    this.agedIn = generation
    if (hasExpired(this, generation)) this.latest = undefined
    this.byResult.splice(this.latest ? 1 : 0)
    this.byParams.age(undefined)
    const shared = this.inputEqual ? this.sharedBy(params) : []
    shared.push(...shared.splice(0).filter(keep))
  }

  paramsOf({ values }: KeyInputs): Values {
    return values.slice(1, 1 + this.paramCount)
  }

  listingOf(source: unknown): Listing {
    return listingOf(collectionOf(source), this.latest)
  }

  /** The runs with a key's params, the likeliest first. */
  candidatesFor(inputs: KeyInputs, result: unknown): PastRun[] {
    const params = this.paramsOf(inputs)
    const undone = this.byResult.flatMap((table) => table.get(result as object)?.[0] ?? [])
    const all = new Set([...inputs.runs, ...undone, ...this.sharedBy(params)])
    return [...all].filter((run) => this.hasParams(run, params))
  }

  /** Adds a run that built on `base`. If only a few items were `added`, it replaces that run. */
  add(inputs: KeyInputs, run: PastRun, base: PastRun | undefined, added: number): void {
    const edited = isEdit(run.listing, added) ? base : undefined
    inputs.runs = withNewest(run, inputs.runs, (other) => other !== edited)
    const shared = this.sharedBy(run.params)
    shared.push(...withNewest(run, shared.splice(0), (other) => !this.hasParams(other, run.params)))
    if (run.listing !== this.latest) this.byResult = [new WeakMap(), ...this.byResult.slice(0, 1)]
    this.byResult[0]!.set(isObject(run.result) ? run.result : run, [run, shared])
    this.latest = run.listing
    this.usedIn = run.usedIn
  }

  private hasParams(run: PastRun, params: Values): boolean {
    return sameValues(run.params, params, (a, b) => Object.is(a, b) || !!this.inputEqual?.(a, b))
  }

  private sharedBy(params: Values): PastRun[] {
    // Params that are only equal cannot be looked up, so then the last few runs are in one list.
    const key = this.inputEqual ? [] : params
    const held = this.byParams.recall(key) as Held<PastRun[]>
    let shared = held === NONE ? undefined : held.deref()
    if (!shared) this.byParams.remember(key, hold((shared = [])))
    return shared
  }
}
