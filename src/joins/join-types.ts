import type { ItemSelector } from '../collections/item-types'
import type {
  ComputedIdOf,
  IdOf,
  ItemOf,
  MaybeCollection,
  SourceOf,
  StateOnly,
} from '../collections/types'
import type { ResultOptions } from '../engine/options'
import type { StateOf, WithResultFunc } from '../selectors/types'
import type { Get } from './create-dynamic-selector'

type Compute<State, Source, ArrayId, Result> = (
  get: Get<State>,
  item: ItemOf<SourceOf<Source>>,
  id: ComputedIdOf<SourceOf<Source>, ArrayId>,
) => Result

export interface CreateJoinSelector<State = unknown> {
  // Where compute names its id, TypeScript settles `Id` before it reads the option. Hence the default.
  <
    Source extends StateOnly<State, MaybeCollection>,
    Result,
    Id = ItemOf<SourceOf<Source>> extends { id: infer OwnId } ? OwnId : unknown,
    Root extends State = State,
  >(
    selectCollection: Source,
    compute: Compute<Root, Source, Id, Result>,
    options: ResultOptions<NoInfer<Result>> & { id: (item: ItemOf<SourceOf<Source>>) => Id },
  ): ItemSelector<StateOf<Source, Root>, Result, IdOf<SourceOf<Source>, Id>> &
    WithResultFunc<Parameters<Compute<Root, Source, Id, Result>>, Result>

  <Source extends StateOnly<State, MaybeCollection>, Result, Root extends State = State>(
    selectCollection: Source,
    compute: Compute<Root, Source, number, Result>,
    options?: ResultOptions<NoInfer<Result>>,
  ): ItemSelector<StateOf<Source, Root>, Result, IdOf<SourceOf<Source>, number>> &
    WithResultFunc<Parameters<Compute<Root, Source, number, Result>>, Result>

  withTypes<RootState extends State>(): CreateJoinSelector<RootState>
}
