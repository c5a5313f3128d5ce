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
  /** The id of each item, unless they are an array's. */
  ids: Values | undefined
  /** The values of the inputs that the user's function takes. A past run has the same. */
  params: Values
  /** The values of all the inputs after the collection. */
  values: Values
  /** What the past run stored for each item, such as its keys. It is defined if `matches` is not empty. */
  notes: Notes | undefined
  /** Earlier results to reuse, in whole or in part, where they hold the same items. */
  earlier: readonly Result[]
}

/** Filtering, sorting, grouping or adding up. It runs the user's function for the new items alone. */
export interface Operation<Result, Notes> {
  kind: 'filter' | 'sort' | 'group' | 'total'
  /** What errors call the user's function. */
  role: string
  /** How many of the inputs that function takes, if not all. */
  paramCount?: number
  /** It must leave the past run usable, for after an error and for other keys. */
  apply(callback: UnknownFunction, change: Change<Result, Notes>): [Result, Notes]
}

/** Every item is new, and nothing is kept. */
function fromScratch<Result, Notes>([source, ...params]: Values): Change<Result, Notes> {
  const listing = listingOf(collectionOf(source, true))
  const past = { notes: undefined, earlier: [] }
  return { ...listing, ...differenceOf(undefined, listing), params, values: params, ...past }
}

/** The steps of a selector whose first input is a collection, and which builds on a past run. */
class IncrementalSteps implements Steps<KeyInputs> {
  readonly reusesResults = true
  private readonly fixed: FixedInputs

  constructor(
    readonly selectors: readonly UnknownFunction[],
    private readonly inputEqual: Equal | undefined,
    private readonly paramCount: number,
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
    if (previous === undefined) return (engine.run([fromScratch(inputs.values)]) as Values)[0]
    const pastRuns = this.pastRunsOf(engine)
    const [source, ...values] = inputs.values
    const listing = pastRuns.listingOf(source)
    const runs = pastRuns.candidatesFor(inputs, previous)
    const [base, { matches, added }] = closestOf(runs, listing)
    const params = base?.params ?? pastRuns.paramsOf(inputs)
    const results = new Set([previous, ...runs.map((run) => run.result)])
    const earlier = [...results].filter((result) => result !== NONE)
    const { items, ids } = listing
    const change = { matches, added, items, ids, params, values, notes: base?.notes, earlier }
    const [result, notes] = engine.run([change]) as Values
    const run = { listing, params, notes, result, usedIn: engine.clock.generation }
    pastRuns.add(inputs, run, base, added.length)
    return result
  }

  private pastRunsOf(engine: Engine): PastRuns {
    const { cache, clock } = engine
    return (cache.notes ??= new PastRuns(clock, this.inputEqual, this.paramCount)) as PastRuns
  }
}

export type IncrementalArguments = CollectionArguments<SelectorOptions>

export function createIncrementalSelector<Result, Notes>(
  { kind, role, apply, paramCount = Infinity }: Operation<Result, Notes>,
  [selectCollection, inputs, callback, options]: IncrementalArguments,
): Memoized {
  probe?.checkArguments(kind, options, [inputs])
  assertFunction(selectCollection, 'the collection selector')
  assertInputs(inputs)
  assertFunction(callback, role)

  const steps = new IncrementalSteps([selectCollection, ...inputs], options?.inputEqual, paramCount)
  const applyTo = (change: unknown): [Result, Notes] =>
    apply(watched ?? callback, change as Change<Result, Notes>)
  const select = memoize(steps, applyTo, { ...options })
  const watched = probe?.describe(select, kind, callback)
  select.resultFunc = (...values) => applyTo(fromScratch(values))[0]
  return select
}
