import type { Entry } from '../cache/cache'
import { describe } from '../checks/monitor'
import { validateInputList, validateOptions } from '../checks/options'
import { memoize, type Memoized } from '../engine/memoize'
import type { SelectorOptions } from '../engine/options'
import { FixedInputs, type Runner } from '../engine/steps'
import { DEV } from '../support/env'
import { assertFunction, assertInputs } from '../support/errors'
import { sameValues, type Equal, type UnknownFunction, type Values } from '../support/values'
import { collectionOf } from './collection'
import { differenceOf, listingOf, type Difference } from './listing'
import { PastRuns, closestOf, type PastRun } from './past-runs'

/** A version of a collection, and how it differs from that of a past run. */
export interface Change<Result, Notes> extends Difference {
  items: Values
  /** The values of the other inputs. A past run has the same. */
  params: Values
  /** What the past run noted. It is there if there is a match. */
  notes: Notes | undefined
  /** Results to give again, in whole or in part, where they hold the same items. */
  earlier: readonly Result[]
  /** Gives one of those earlier lists if it holds the same items in the same order, and else `list`. */
  keep(earlier: readonly (Values | undefined)[], list: Values): Values
}

/** Filtering, sorting or grouping. It runs the user's function for the new items alone. */
export interface Operation<Result extends object, Notes> {
  kind: 'filter' | 'sort' | 'group'
  /** What errors call the user's function. */
  role: string
  /** It changes nothing that it is given, so an error leaves the past run whole. */
  apply(callback: UnknownFunction, change: Change<Result, Notes>): [Result, Notes]
}

/** Every item is new, and nothing is kept. */
function fromScratch<Result, Notes>([source, ...params]: Values): Change<Result, Notes> {
  const listing = listingOf(collectionOf(source, true))
  const { items } = listing
  return {
    ...differenceOf(undefined, listing),
    items,
    params,
    notes: undefined,
    earlier: [],
    keep: (_, list) => list,
  }
}

/** A list that a caller has sorted into this order will not do: other selectors know it in the old one. */
const isStillLike = (earlier: Values, list: Values, runs: PastRun<unknown, unknown>[]): boolean =>
  sameValues(earlier, list) &&
  runs.every(({ copies }) => !copies.has(earlier) || sameValues(copies.get(earlier)!, list))

/** The steps of a selector whose first input is a collection, and which builds on a past run. */
class IncrementalSteps<Result extends object, Notes> extends FixedInputs {
  readonly reusesResults = true
  private pastRuns!: PastRuns<PastRun<Result, Notes>>

  constructor(
    selectors: readonly UnknownFunction[],
    private readonly inputEqual: Equal | undefined,
  ) {
    super(selectors)
  }

  override holdsDraft(values: Values): boolean {
    return (
      super.holdsDraft(values) || listingOf(collectionOf(values[0]), this.pastRuns.latest).drafted
    )
  }

  override compute(values: Values, runner: Runner, entry?: Entry<Values>): unknown {
    const [source, ...params] = values
    const listing = listingOf(collectionOf(source), this.pastRuns.latest)
    const known = this.pastRuns.knownTo(entry, params)
    const runs = known.filter((run) => this.pastRuns.fits(run, params))
    const [base, { matches, added }] = closestOf(runs, listing)
    const results = runs.map((run) => run.result)
    const copies = new Map<Values, Values>()
    const change: Change<Result, Notes> = {
      matches,
      added,
      items: listing.items,
      params: base?.params ?? params,
      notes: base?.notes,
      earlier: entry ? [...new Set([entry.result as Result, ...results])] : results,
      keep(earlier, list) {
        const kept = earlier.find((other) => other && isStillLike(other, list, known))
        copies.set(kept ?? list, kept ? list : list.slice())
        return kept ?? list
      },
    }
    const [result, notes] = runner.run([change]) as [Result, Notes]
    const run = { listing, params: change.params, notes, result, copies }
    this.pastRuns.add(run, base, added.length, values, entry)
    return result
  }

  moveOn(from: Values, to: Values): void {
    this.pastRuns.moveOn(from, to)
  }

  computeOnDraft(values: Values, runner: Runner): unknown {
    return (runner.run([fromScratch(values)]) as [Result, Notes])[0]
  }

  /** A forgotten result must not come back through a past run. The other keys keep their own. */
  forget(args?: Values): void {
    if (args) this.pastRuns.forgetShared()
    else this.pastRuns = new PastRuns(this.inputEqual)
  }
}

export type IncrementalArguments = [
  selectCollection: UnknownFunction,
  inputs: UnknownFunction[],
  callback: UnknownFunction,
  options?: SelectorOptions,
]

export function createIncrementalSelector<Result extends object, Notes>(
  { kind, role, apply }: Operation<Result, Notes>,
  [selectCollection, inputs, callback, options]: IncrementalArguments,
): Memoized {
  if (DEV && process.env.NODE_ENV !== 'production') {
    validateInputList(inputs)
    validateOptions(
      options,
      kind === 'group' ? ['name', 'many'] : ['name', 'key', 'cache', 'inputEqual'],
    )
  }
  assertFunction(selectCollection, 'the collection selector')
  assertInputs(inputs)
  assertFunction(callback, role)

  const steps = new IncrementalSteps([selectCollection, ...inputs], options?.inputEqual)
  const applyTo = (change: unknown): [Result, Notes] =>
    apply(callback, change as Change<Result, Notes>)
  const select = memoize(steps, applyTo, { ...options })
  if (DEV && process.env.NODE_ENV !== 'production') describe(select, kind, callback)
  return Object.assign(select, {
    resultFunc: (...values: unknown[]) => applyTo(fromScratch(values))[0],
  })
}
