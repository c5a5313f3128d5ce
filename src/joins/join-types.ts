import type { AnyValue, ArrayId, ItemOptions, MissingFor } from '../collections/item-types'
import type { Naming, OutputItemSelector } from '../collections/item-types'
import type { CollectionSelector, ComputedIdOf, IdOf } from '../collections/types'
import type { Item, OwnId, SourceOf } from '../collections/types'
import type { StateOf } from '../selectors/types'
import type { Get } from './create-dynamic-selector'

/**
 * The type of `createJoinSelector`.
 *
 * @example
 * const createAppJoinSelector: CreateJoinSelector<RootState> = createJoinSelector.withTypes()
 */
export interface CreateJoinSelector<State = unknown> {
  <
    Source extends CollectionSelector<State>,
    Result,
    Id = OwnId<Source>,
    Root extends State = State,
    Missing extends AnyValue = undefined,
    Given extends keyof ItemOptions = never,
  >(
    selectCollection: Source,
    compute: (
      get: Get<Root>,
      item: Item<Source>,
      id: ComputedIdOf<SourceOf<Source>, ArrayId<Given, Id>>,
    ) => Result,
    options?: ItemOptions<Item<Source>, Result, Id, Missing> & Naming<Given>,
  ): OutputItemSelector<
    StateOf<Source, Root>,
    Result,
    IdOf<SourceOf<Source>, ArrayId<Given, Id>>,
    MissingFor<Given, Missing, Result>,
    [get: Get<Root>, item: Item<Source>, id: ComputedIdOf<SourceOf<Source>, ArrayId<Given, Id>>]
  >

  withTypes<RootState extends State>(): CreateJoinSelector<RootState>
}
