import type { BaseOptions, SelectorOptions } from '../engine/options'
import type { ArgsOf, InputSelector, MemoizedSelector, ResultOf } from '../selectors/types'
import type { ResultsOf, StateOf, WithResultFunc } from '../selectors/types'
import type { Values } from '../support/values'
import type { CollectionSelector, Item, MaybeCollection, SharedInputs } from './types'

type CollectionInput<State> = InputSelector<State, MaybeCollection>

type AnyInputs<State> = readonly InputSelector<State>[]

type Options<State, Input> = Omit<
  SelectorOptions<StateOf<Input, State>, unknown, ArgsOf<Input>, ResultOf<Input>>,
  'resultEqual' | 'reconcile'
>

/** As for `SelectorFor`, the condition only keeps this name out of an app's declarations. */
type ListSelector<State, Source, Inputs extends Values, Element> = Inputs extends unknown
  ? MemoizedSelector<
      StateOf<Source | Inputs[number], State>,
      Element[],
      ArgsOf<Source | Inputs[number]>
    > &
      WithResultFunc<[collection: ResultOf<Source>, ...ResultsOf<Inputs>], Element[]>
  : never

export interface CreateFilterSelector<State = unknown> {
  <
    Source extends CollectionInput<State>,
    Inputs extends AnyInputs<State>,
    Kept extends Item<Source>,
  >(
    selectCollection: Source,
    inputs: readonly [...Inputs],
    predicate: (item: Item<Source>, ...values: ResultsOf<Inputs>) => item is Kept,
    options?: Options<State, Source | Inputs[number]>,
  ): ListSelector<State, Source, Inputs, Kept>

  <Source extends CollectionInput<State>, Inputs extends AnyInputs<State>>(
    selectCollection: Source,
    inputs: readonly [...Inputs],
    predicate: (item: Item<Source>, ...values: ResultsOf<Inputs>) => unknown,
    options?: Options<State, Source | Inputs[number]>,
  ): ListSelector<State, Source, Inputs, Item<Source>>

  withTypes<RootState extends State>(): CreateFilterSelector<RootState>
}

export interface CreateSortSelector<State = unknown> {
  <Source extends CollectionInput<State>, Inputs extends AnyInputs<State>>(
    selectCollection: Source,
    inputs: readonly [...Inputs],
    compare: (a: Item<Source>, b: Item<Source>, ...values: ResultsOf<Inputs>) => number,
    options?: Options<State, Source | Inputs[number]>,
  ): ListSelector<State, Source, Inputs, Item<Source>>

  withTypes<RootState extends State>(): CreateSortSelector<RootState>
}

/** Gives one shared empty array for a key that no item has. */
export interface GroupSelector<State, Element, Key> extends MemoizedSelector<
  State,
  Element[],
  [key: Key | null | undefined]
> {
  /** Every group, in order of first appearance. The Map stays the same while its groups do. */
  all(state: State): Map<Key, Element[]>
}

type Grouped<State, Source, Shared extends Values, Key> = Shared extends unknown
  ? GroupSelector<StateOf<Source | Shared[number], State>, Item<Source>, Key> &
      WithResultFunc<[collection: ResultOf<Source>, ...ResultsOf<Shared>], Map<Key, Item<Source>[]>>
  : never

export interface CreateGroupSelector<State = unknown> {
  <Source extends CollectionSelector<State>, Shared extends SharedInputs<State>, Key>(
    selectCollection: Source,
    sharedInputs: readonly [...Shared],
    keysOf: (item: Item<Source>, ...values: ResultsOf<Shared>) => Iterable<Key> & object,
    options: BaseOptions & { many: true },
  ): Grouped<State, Source, Shared, Key>

  <Source extends CollectionSelector<State>, Shared extends SharedInputs<State>, Key>(
    selectCollection: Source,
    sharedInputs: readonly [...Shared],
    keyOf: (item: Item<Source>, ...values: ResultsOf<Shared>) => Key,
    options?: BaseOptions & { many?: false },
  ): Grouped<State, Source, Shared, Key>

  withTypes<RootState extends State>(): CreateGroupSelector<RootState>
}
