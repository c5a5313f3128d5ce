import type { ResultOptions } from '../engine/options'
import type { MemoizedSelector, ResultsOf, StateOf } from '../selectors/types'
import type { Values } from '../support/values'
import type { CollectionSelector, ComputedIdOf, IdOf, Item, OwnId } from './types'
import type { SharedInputs, SourceOf } from './types'

/**
 * An item or join selector's type, for annotations. `Missing` is what an unknown id returns.
 *
 * @example
 * const selectTitle: ItemSelector<RootState, string, string> = createItemSelector(
 *   selectPosts,
 *   [],
 *   (post) => post.title,
 * )
 */
export interface ItemSelector<State, Result, Id, Missing = undefined> extends MemoizedSelector<
  State,
  Result | Missing,
  [id: Id | null | undefined]
> {
  /** Every result, in the collection's order. The array stays the same while its elements do. */
  all(state: State): Result[]
}

/**
 * What `createItemSelector` returns. `Params` are the parameters of its `resultFunc`.
 *
 * @example
 * type SelectText = OutputItemSelector<RootState, string, string, undefined, [Todo, string]>
 */
export interface OutputItemSelector<
  State,
  Result,
  Id,
  Missing,
  Params extends Values,
> extends ItemSelector<State, Result, Id, Missing> {
  /** The compute function, to test it alone. */
  resultFunc(...values: Params): Result
}

export interface ItemOptions<
  Element = unknown,
  Result = unknown,
  Id = unknown,
  Missing = unknown,
> extends ResultOptions<NoInfer<Result>> {
  /** The id of an array's item. Without it, an array is keyed by index. */
  id?: (item: Element) => Id
  /** What an id that is not in the collection returns, in place of `undefined`. */
  fallback?: Missing
}

/** Tells which options were given. An overload for each case would make every error twice as long. */
export type Naming<Given extends keyof ItemOptions> = { [Name in Given]?: unknown }

export type ArrayId<Given, Id> = 'id' extends Given ? Id : number

/** As a constraint, this keeps a literal from being widened. */
export type AnyValue = string | number | boolean | bigint | symbol | object | null | undefined

/** A fallback that is a possible result adds nothing to the type. */
export type MissingFor<Given, Missing, Result> = 'fallback' extends Given
  ? Exclude<Missing, Result>
  : undefined

/**
 * The type of `createItemSelector`.
 *
 * @example
 * const createAppItemSelector: CreateItemSelector<RootState> = createItemSelector.withTypes()
 */
export interface CreateItemSelector<State = unknown> {
  <
    Source extends CollectionSelector<State>,
    Shared extends SharedInputs<State>,
    Result,
    Id = OwnId<Source>,
    Missing extends AnyValue = undefined,
    Given extends keyof ItemOptions = never,
  >(
    selectCollection: Source,
    sharedInputs: readonly [...Shared],
    compute: (
      item: Item<Source>,
      ...rest: [...ResultsOf<Shared>, id: ComputedIdOf<SourceOf<Source>, ArrayId<Given, Id>>]
    ) => Result,
    options?: ItemOptions<Item<Source>, Result, Id, Missing> & Naming<Given>,
  ): OutputItemSelector<
    StateOf<Source | Shared[number], State>,
    Result,
    IdOf<SourceOf<Source>, ArrayId<Given, Id>>,
    MissingFor<Given, Missing, Result>,
    [
      item: Item<Source>,
      ...ResultsOf<Shared>,
      id: ComputedIdOf<SourceOf<Source>, ArrayId<Given, Id>>,
    ]
  >

  withTypes<RootState extends State>(): CreateItemSelector<RootState>
}
