import type { ItemSelector } from '../collections/item-types'
import type { CollectionSelector, ComputedIdOf, IdOf } from '../collections/types'
import type { Item, OwnId, SourceOf } from '../collections/types'
import type { ResultOptions } from '../engine/options'
import type { StateOf, WithResultFunc } from '../selectors/types'
import type { Get } from './create-dynamic-selector'

type Compute<State, Source, ArrayId, Result> = (
  get: Get<State>,
  item: Item<Source>,
  id: ComputedIdOf<SourceOf<Source>, ArrayId>,
) => Result

export interface CreateJoinSelector<State = unknown> {
  <
    Source extends CollectionSelector<State>,
    Result,
    Id = OwnId<Source>,
    Root extends State = State,
  >(
    selectCollection: Source,
    compute: Compute<Root, Source, Id, Result>,
    options: ResultOptions<NoInfer<Result>> & { id: (item: Item<Source>) => Id },
  ): ItemSelector<StateOf<Source, Root>, Result, IdOf<SourceOf<Source>, Id>> &
    WithResultFunc<Parameters<Compute<Root, Source, Id, Result>>, Result>

  <Source extends CollectionSelector<State>, Result, Root extends State = State>(
    selectCollection: Source,
    compute: Compute<Root, Source, number, Result>,
    options?: ResultOptions<NoInfer<Result>>,
  ): ItemSelector<StateOf<Source, Root>, Result, IdOf<SourceOf<Source>, number>> &
    WithResultFunc<Parameters<Compute<Root, Source, number, Result>>, Result>

  withTypes<RootState extends State>(): CreateJoinSelector<RootState>
}
