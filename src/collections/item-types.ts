import type { ResultOptions } from '../engine/options'
import type { MemoizedSelector, ResultOf, ResultsOf, StateOf } from '../selectors/types'

/** Gives `undefined` for an id that is not in the collection. */
export interface ItemSelector<State, Result, Id> extends MemoizedSelector<
  State,
  Result | undefined,
  [id: Id]
> {
  /** Every result, in the collection's order. The array stays the same while its elements do. */
  all(state: State): Result[]
}

export interface ItemOptions extends ResultOptions<unknown> {
  /** The id of an array's item. Without it, an array is keyed by index. */
  id?: (item: unknown) => unknown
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

type CollectionSelector<State> = StateOnly<State, object | null | undefined>
type SharedInputs<State> = readonly StateOnly<State, unknown>[]

type Compute<Source, Shared extends readonly unknown[], ArrayId, Result> = (
  item: ItemOf<SourceOf<Source>>,
  ...rest: [...ResultsOf<Shared>, id: ComputedIdOf<SourceOf<Source>, ArrayId>]
) => Result

export interface CreateItemSelector<State = unknown> {
  // Where compute names its id, TypeScript settles `Id` before it reads the option. Hence the default.
  <
    Source extends CollectionSelector<State>,
    Shared extends SharedInputs<State>,
    Result,
    Id = ItemOf<SourceOf<Source>> extends { id: infer OwnId } ? OwnId : unknown,
  >(
    selectCollection: Source,
    sharedInputs: readonly [...Shared],
    compute: Compute<Source, Shared, Id, Result>,
    options: ResultOptions<NoInfer<Result>> & { id: (item: ItemOf<SourceOf<Source>>) => Id },
  ): ItemSelector<StateOf<Source | Shared[number], State>, Result, IdOf<SourceOf<Source>, Id>>

  <Source extends CollectionSelector<State>, Shared extends SharedInputs<State>, Result>(
    selectCollection: Source,
    sharedInputs: readonly [...Shared],
    compute: Compute<Source, Shared, number, Result>,
    options?: ResultOptions<NoInfer<Result>>,
  ): ItemSelector<StateOf<Source | Shared[number], State>, Result, IdOf<SourceOf<Source>, number>>

  withTypes<RootState extends State>(): CreateItemSelector<RootState>
}
