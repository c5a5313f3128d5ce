import { memoize, type Memoized } from '../engine/memoize'
import type { SelectorOptions } from '../engine/options'
import { FixedInputs, type Engine, type Steps } from '../engine/steps'
import { probe } from '../instrument/probe'
import { holdsDraft } from '../support/drafts'
import { assertFunction, assertInputs } from '../support/errors'
import { NONE, type Equal, type UnknownFunction, type Values } from '../support/values'
import { collectionOf } from './collection'
import { closestOf, differenceOf, listingOf, type Difference } from './listing'
import { PastRuns, type KeyInputs } from './past-runs'
import type { CollectionArguments } from './types'

/** A version of a collection, and how it differs from that of a past run. */
export interface Change<Result, Notes> extends Difference {
  items: Values
  /** The values of the other inputs. A past run has the same. */
  params: Values
  /** What the past run noted. It is there if there is a match. */
  notes: Notes | undefined
  /** Results to give again, in whole or in part, where they hold the same items. */
  earlier: readonly Result[]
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
  return { ...differenceOf(undefined, listing), items, params, notes: undefined, earlier: [] }
}

/** The steps of a selector whose first input is a collection, and which builds on a past run. */
class IncrementalSteps implements Steps<KeyInputs> {
  readonly reusesResults = true
  private readonly fixed: FixedInputs

  constructor(
    readonly selectors: readonly UnknownFunction[],
    private readonly inputEqual: Equal | undefined,
  ) {
    this.fixed = new FixedInputs(selectors)
  }

  readInputs(state: unknown, args: Values, last: KeyInputs | undefined, engine: Engine): KeyInputs {
    const values = this.fixed.readInputs(state, args, last?.values)
    const inputs = values === last?.values ? last : { values, runs: last?.runs ?? [] }
    this.pastRunsOf(engine).age(inputs)
    return inputs
  }

  valuesIn({ values }: KeyInputs): Values {
    return values
  }

  holdsDraft({ values }: KeyInputs, engine: Engine): boolean {
    return values.some(holdsDraft) || this.pastRunsOf(engine).listingOf(values[0]).drafted
  }

  compute(inputs: KeyInputs, engine: Engine, previous?: unknown): unknown {
    if (!previous) return (engine.run([fromScratch(inputs.values)]) as Values)[0]
    const pastRuns = this.pastRunsOf(engine)
    const [source, ...given] = inputs.values
    const listing = pastRuns.listingOf(source)
    const runs = pastRuns.fitting(inputs, given, previous)
    const [base, { matches, added }] = closestOf(runs, listing)
    const params = base?.params ?? given
    const results = new Set([previous, ...runs.map((run) => run.result)])
    const earlier = [...results].filter((result) => result !== NONE)
    const change = { matches, added, items: listing.items, params, notes: base?.notes, earlier }
    const [result, notes] = engine.run([change]) as [object, unknown]
    const run = { listing, params, notes, result, usedIn: engine.clock.generation }
    pastRuns.add(inputs, run, base, added.length)
    return result
  }

  private pastRunsOf(engine: Engine): PastRuns {
    return (engine.cache.notes ??= new PastRuns(engine.clock, this.inputEqual)) as PastRuns
  }
}

export type IncrementalArguments = CollectionArguments<SelectorOptions>

export function createIncrementalSelector<Result extends object, Notes>(
  { kind, role, apply }: Operation<Result, Notes>,
  [selectCollection, inputs, callback, options]: IncrementalArguments,
): Memoized {
  probe?.checkArguments(kind, options, [inputs])
  assertFunction(selectCollection, 'the collection selector')
  assertInputs(inputs)
  assertFunction(callback, role)

  const steps = new IncrementalSteps([selectCollection, ...inputs], options?.inputEqual)
  const applyTo = (change: unknown): [Result, Notes] =>
    apply(watched ?? callback, change as Change<Result, Notes>)
  const select = memoize(steps, applyTo, { ...options })
  const watched = probe?.describe(select, kind, callback)
  select.resultFunc = (...values) => applyTo(fromScratch(values))[0]
  return select
}
