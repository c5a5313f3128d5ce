import type {
  InputSelector,
  MemoizedSelector,
  ResultOf,
  ResultOptions,
  ResultsOf,
  StateOf,
} from './types'

/** Gives `undefined` for an id that is not in the collection. */
export interface ItemSelector<State, Result, Id> extends MemoizedSelector<
  State,
  Result | undefined,
  [id: Id]
> {
  /** Every result, in the collection's order. The array stays the same while its elements do. */
  all(state: State): readonly Result[]
}

export interface ItemSelectorOptions<Item, Result, Id> extends ResultOptions<Result> {
  /** The id of an array's item. Without it, an array is keyed by index. */
  id?: (item: Item) => Id
}

type ItemOf<Source> = Source extends readonly (infer Item)[]
  ? Item
  : Source extends ReadonlyMap<unknown, infer Item>
    ? Item
    : Source[keyof Source]

type IdOf<Source, ArrayId> = Source extends readonly unknown[]
  ? ArrayId
  : Source extends ReadonlyMap<infer Id, unknown>
    ? Id
    : keyof Source

/** A record's keys are strings, so compute is given `"1"` for the id `1`. */
type ComputedIdOf<Source, ArrayId> = Source extends
  readonly unknown[] | ReadonlyMap<unknown, unknown>
  ? IdOf<Source, ArrayId>
  : string extends keyof Source
    ? string
    : `${keyof Source & (string | number)}`

type SourceOf<Input> = NonNullable<ResultOf<Input>>
type StateOnly<State, Result> = { select(state: State): Result }['select']

export interface CreateItemSelector<State = unknown> {
  <
    Source extends StateOnly<State, object | null | undefined>,
    Shared extends readonly (InputSelector<State> & StateOnly<State, unknown>)[],
    Result,
    Id = number,
  >(
    selectCollection: Source,
    sharedInputs: readonly [...Shared],
    compute: (
      item: ItemOf<SourceOf<Source>>,
      ...rest: [...ResultsOf<Shared>, id: ComputedIdOf<SourceOf<Source>, NoInfer<Id>>]
    ) => Result,
    options?: ItemSelectorOptions<ItemOf<SourceOf<Source>>, NoInfer<Result>, Id>,
  ): ItemSelector<StateOf<Source | Shared[number], State>, Result, IdOf<SourceOf<Source>, Id>>

  withTypes<RootState extends State>(): CreateItemSelector<RootState>
}
