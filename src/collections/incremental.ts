import { describe } from '../checks/monitor'
import { validateInputList, validateOptions } from '../checks/options'
import { memoize, type Memoized } from '../engine/memoize'
import type { SelectorOptions } from '../engine/options'
import { bindArguments, takingProps } from '../engine/rows'
import { FixedInputs, type Run } from '../engine/steps'
import { holdsDraft, isDraft } from '../support/drafts'
import { DEV } from '../support/env'
import { assertFunction, assertInputs } from '../support/errors'
import {
  NONE,
  callSelector,
  sameValues,
  type UnknownFunction,
  type Values,
} from '../support/values'
import { collectionOf, listingOf } from './collection'
import { matchItems, newPositions, type Match } from './match'

/** How a collection differs from the version that the previous result was made from. */
export interface Change<Result, Notes> {
  items: Values
  /** The values of the other inputs. If they have changed, every item is new. */
  params: Values
  matches: readonly Match[]
  /** The positions of the other items. */
  added: number[]
  /** What the previous run noted. It is there if there is a match. */
  notes: Notes | undefined
  previous: Result | undefined
}

/** Filtering, sorting or grouping. It runs the user's function for the new items alone. */
export interface Operation<Result extends object, Notes> {
  kind: 'filter' | 'sort' | 'group'
  /** What errors call the user's function. */
  role: string
  /** It changes nothing that it is given, so an error leaves the previous run whole. */
  apply(callback: UnknownFunction, change: Change<Result, Notes>): [Result, Notes]
}

interface PastRun<Notes> {
  /** Never the version itself. That would keep other selectors' results alive, and they later versions. */
  items: Values
  params: Values
  notes: Notes
}

/** Thrown past the engine, which then writes nothing, when a draft turns up among the items. */
const DRAFT = {}

/** The steps of a selector whose first input is a collection, and which computes from its last run. */
class IncrementalSteps<Result extends object, Notes> extends FixedInputs {
  readonly reusesResults = true
  /** By result, so that all the keys and stores that come to one share what it was made from. */
  private readonly pastRuns = new WeakMap<Result, PastRun<Notes>>()

  override compute([source, ...params]: Values, run: Run, given?: unknown): unknown {
    const collection = collectionOf(source)
    if (collection.drafted || params.some(holdsDraft)) throw DRAFT
    const [items] = listingOf(collection)
    const previous = given === NONE ? undefined : (given as Result)
    const last = previous && this.pastRuns.get(previous)
    const past = last && sameValues(last.params, params) ? last : undefined
    const matches = matchItems(past?.items ?? [], items)
    const added = newPositions(matches, items.length)
    if (added.some((position) => isDraft(items[position]))) {
      collection.listed = undefined
      throw DRAFT
    }

    const change: Change<Result, Notes> = {
      items,
      params,
      matches,
      added,
      notes: past?.notes,
      previous,
    }
    const [result, notes] = run([change]) as [Result, Notes]
    this.pastRuns.set(result, { items: items === source ? items.slice() : items, params, notes })
    return result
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
    validateOptions(options, kind === 'group' ? ['name'] : ['name', 'key', 'cache', 'inputEqual'])
  }
  assertFunction(selectCollection, 'the collection selector')
  assertInputs(inputs)
  assertFunction(callback, role)

  const steps = new IncrementalSteps([selectCollection, ...inputs])
  const applyTo = (change: unknown): unknown => apply(callback, change as Change<Result, Notes>)
  const memoized = memoize(steps, applyTo, { ...options })
  if (DEV && process.env.NODE_ENV !== 'production') describe(memoized, kind, callback)
  let runsOnDrafts = 0

  function resultFunc(source: unknown, ...params: unknown[]): Result {
    const [items] = listingOf(collectionOf(source, true))
    const added = newPositions([], items.length)
    return apply(callback, {
      items,
      params,
      matches: [],
      added,
      notes: undefined,
      previous: undefined,
    })[0]
  }

  function select(state: unknown, ...args: unknown[]): unknown {
    try {
      if (!holdsDraft(state) && !args.some(holdsDraft)) return callSelector(memoized, state, args)
    } catch (error) {
      if (error !== DRAFT) throw error
    }
    const [source, ...params] = steps.readInputs(state, args, undefined)
    runsOnDrafts++
    return resultFunc(source, ...params)
  }

  return Object.assign(takingProps(select), memoized, {
    for: (...args: unknown[]) => bindArguments(select, args),
    recomputations: () => memoized.recomputations() + runsOnDrafts,
    resultFunc,
  })
}

/** `previous` itself, if it holds the same items in the same order. */
export const keepIfSame = (previous: Values | undefined, items: Values): Values =>
  previous && sameValues(previous, items) ? previous : items
