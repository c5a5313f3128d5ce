import type { BaseOptions, SelectorOptions } from '../engine/options'
import type { ArgsOf, InputSelector, MemoizedSelector, ResultOf } from '../selectors/types'
import type { OutputSelector, ResultsOf, StateOf } from '../selectors/types'
import type { Values } from '../support/values'
import type { CollectionSelector, Item, MaybeCollection, SharedInputs } from './types'

type CollectionInput<State> = InputSelector<State, MaybeCollection>

type AnyInputs<State> = readonly InputSelector<State>[]

type Options<State, Input> = Omit<
  SelectorOptions<StateOf<Input, State>, unknown, ArgsOf<Input>, ResultOf<Input>>,
  'resultEqual' | 'reconcile'
>

/** As for `SelectorFor`, the condition only keeps this name out of an app's declarations. */
type Over<State, Source, Inputs extends Values, Result> = Inputs extends unknown
  ? OutputSelector<
      StateOf<Source | Inputs[number], State>,
      Result,
      ArgsOf<Source | Inputs[number]>,
      [collection: ResultOf<Source>, ...ResultsOf<Inputs>]
    >
  : never

/**
 * The type of `createFilterSelector`.
 *
 * @example
 * const createAppFilterSelector: CreateFilterSelector<RootState> =
 *   createFilterSelector.withTypes()
 */
export interface CreateFilterSelector<State = unknown> {
  // With up to three signatures, TypeScript reports a mistake once for each. With four, it names only
  // the last. So a filter without inputs has two of its own.
  <Source extends CollectionInput<State>, Kept extends Item<Source>>(
    selectCollection: Source,
    inputs: readonly [],
    predicate: (item: Item<Source>) => item is Kept,
    options?: Options<State, Source>,
  ): Over<State, Source, [], Kept[]>

  <Source extends CollectionInput<State>>(
    selectCollection: Source,
    inputs: readonly [],
    predicate: (item: Item<Source>) => unknown,
    options?: Options<State, Source>,
  ): Over<State, Source, [], Item<Source>[]>

  <
    Source extends CollectionInput<State>,
    Inputs extends AnyInputs<State>,
    Kept extends Item<Source>,
  >(
    selectCollection: Source,
    inputs: readonly [...Inputs],
    predicate: (item: Item<Source>, ...values: ResultsOf<Inputs>) => item is Kept,
    options?: Options<State, Source | Inputs[number]>,
  ): Over<State, Source, Inputs, Kept[]>

  <Source extends CollectionInput<State>, Inputs extends AnyInputs<State>>(
    selectCollection: Source,
    inputs: readonly [...Inputs],
    predicate: (item: Item<Source>, ...values: ResultsOf<Inputs>) => unknown,
    options?: Options<State, Source | Inputs[number]>,
  ): Over<State, Source, Inputs, Item<Source>[]>

  withTypes<RootState extends State>(): CreateFilterSelector<RootState>
}

type Direction = 'asc' | 'desc'

/** One direction is for all keys. In a list, each is for one key, and any further keys ascend. */
type Directions = Direction | readonly Direction[]

/** How a sort orders its items by keys. `Params` are the values of its inputs. */
export interface SortKeys<Element, Params extends Values> {
  /** Returns an item's key, or a list of keys. It runs once for each changed item. */
  by: (item: Element, ...values: Params) => unknown
  order?: Directions | ((...values: Params) => Directions)
  /** Compares keys that are strings. */
  collator?: { compare(a: string, b: string): number }
}

/**
 * The type of `createSortSelector`.
 *
 * @example
 * const createAppSortSelector: CreateSortSelector<RootState> = createSortSelector.withTypes()
 */
export interface CreateSortSelector<State = unknown> {
  <Source extends CollectionInput<State>, Inputs extends AnyInputs<State>>(
    selectCollection: Source,
    inputs: readonly [...Inputs],
    how:
      | ((a: Item<Source>, b: Item<Source>, ...values: ResultsOf<Inputs>) => number)
      | SortKeys<Item<Source>, ResultsOf<Inputs>>,
    options?: Options<State, Source | Inputs[number]>,
  ): Over<State, Source, Inputs, Item<Source>[]>

  withTypes<RootState extends State>(): CreateSortSelector<RootState>
}

/** A total of literal numbers is a number. */
type Widened<Total> = Total extends number ? number : { [Field in keyof Total]: number }

/**
 * The type of `createTotalSelector`.
 *
 * @example
 * const createAppTotalSelector: CreateTotalSelector<RootState> = createTotalSelector.withTypes()
 */
export interface CreateTotalSelector<State = unknown> {
  <
    Source extends CollectionInput<State>,
    Inputs extends AnyInputs<State>,
    Total extends number | (object & Record<keyof Total, number>) = number,
  >(
    selectCollection: Source,
    inputs: readonly [...Inputs],
    amountOf: (item: Item<Source>, ...values: ResultsOf<Inputs>) => NoInfer<Total | Widened<Total>>,
    options?: Options<State, Source | Inputs[number]> & {
      initial?: Total
    },
  ): Over<State, Source, Inputs, Widened<NoInfer<Total>>>

  withTypes<RootState extends State>(): CreateTotalSelector<RootState>
}

/**
 * A group selector's type, for annotations. A key without items returns one shared empty array.
 *
 * @example
 * const selectByDone: GroupSelector<RootState, Todo, boolean> = createGroupSelector(
 *   selectTodos,
 *   [],
 *   (todo) => todo.done,
 * )
 */
export interface GroupSelector<State, Element, Key> extends MemoizedSelector<
  State,
  Element[],
  [key: Key | null | undefined]
> {
  /** Every group, in order of first appearance. The Map stays the same while its groups do. */
  all(state: State): Map<Key, Element[]>
}

/**
 * What `createGroupSelector` returns. `Params` are the parameters of its `resultFunc`.
 *
 * @example
 * type SelectByDone = OutputGroupSelector<RootState, Todo, boolean, [Todo]>
 */
export interface OutputGroupSelector<
  State,
  Element,
  Key,
  Params extends Values,
> extends GroupSelector<State, Element, Key> {
  /** Groups a collection, given the values of the shared inputs. */
  resultFunc(...values: Params): Map<Key, Element[]>
}

/**
 * The type of `createGroupSelector`.
 *
 * @example
 * const createAppGroupSelector: CreateGroupSelector<RootState> = createGroupSelector.withTypes()
 */
export interface CreateGroupSelector<State = unknown> {
  <
    Source extends CollectionSelector<State>,
    Shared extends SharedInputs<State>,
    Key,
    Many extends boolean = false,
  >(
    selectCollection: Source,
    sharedInputs: readonly [...Shared],
    keyOf: (
      item: Item<Source>,
      ...values: ResultsOf<Shared>
    ) => [NoInfer<Many>] extends [true] ? Key & Iterable<unknown> & object : Key,
    options?: BaseOptions & { many?: Many },
  ): OutputGroupSelector<
    StateOf<Source | Shared[number], State>,
    Item<Source>,
    Many extends true ? (Key extends Iterable<infer Each> ? Each : never) : Key,
    [collection: ResultOf<Source>, ...ResultsOf<Shared>]
  >

  withTypes<RootState extends State>(): CreateGroupSelector<RootState>
}
