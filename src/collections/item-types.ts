import type { ResultOptions } from '../engine/options'
import type { MemoizedSelector, ResultsOf, StateOf, WithResultFunc } from '../selectors/types'
import type { CollectionSelector, ComputedIdOf, IdOf, Item, OwnId } from './types'
import type { SharedInputs, SourceOf } from './types'

/** Gives `undefined` for an id that is not in the collection. */
export interface ItemSelector<State, Result, Id> extends MemoizedSelector<
  State,
  Result | undefined,
  [id: Id | null | undefined]
> {
  /** Every result, in the collection's order. The array stays the same while its elements do. */
  all(state: State): Result[]
}

export interface ItemOptions extends ResultOptions<unknown> {
  /** The id of an array's item. Without it, an array is keyed by index. */
  id?: (item: unknown) => unknown
}

type Compute<Source, Shared extends readonly unknown[], ArrayId, Result> = (
  item: Item<Source>,
  ...rest: [...ResultsOf<Shared>, id: ComputedIdOf<SourceOf<Source>, ArrayId>]
) => Result

export interface CreateItemSelector<State = unknown> {
  <
    Source extends CollectionSelector<State>,
    Shared extends SharedInputs<State>,
    Result,
    Id = OwnId<Source>,
  >(
    selectCollection: Source,
    sharedInputs: readonly [...Shared],
    compute: Compute<Source, Shared, Id, Result>,
    options: ResultOptions<NoInfer<Result>> & { id: (item: Item<Source>) => Id },
  ): ItemSelector<StateOf<Source | Shared[number], State>, Result, IdOf<SourceOf<Source>, Id>> &
    WithResultFunc<Parameters<Compute<Source, Shared, Id, Result>>, Result>

  <Source extends CollectionSelector<State>, Shared extends SharedInputs<State>, Result>(
    selectCollection: Source,
    sharedInputs: readonly [...Shared],
    compute: Compute<Source, Shared, number, Result>,
    options?: ResultOptions<NoInfer<Result>>,
  ): ItemSelector<StateOf<Source | Shared[number], State>, Result, IdOf<SourceOf<Source>, number>> &
    WithResultFunc<Parameters<Compute<Source, Shared, number, Result>>, Result>

  withTypes<RootState extends State>(): CreateItemSelector<RootState>
}
