import type { ResultOf } from '../selectors/types'
import type { UnknownFunction as Fn } from '../support/values'

/** What every creator for a collection takes, without the app's types. */
export type CollectionArguments<Options> = [
  collection: Fn,
  inputs: Fn[],
  callback: Fn,
  options?: Options,
]

interface EntityState<Id = unknown, Entities = unknown> {
  readonly ids: readonly Id[]
  readonly entities: Entities
}

/** A collection, or nothing while it is not there yet. Immutable.js's Map would pass for a Map, but for `toJS`. */
export type MaybeCollection =
  | readonly unknown[]
  | (ReadonlyMap<unknown, unknown> & { toJS?: never })
  | (object & { [Symbol.iterator]?: never })
  | null
  | undefined

export type SourceOf<Input> = NonNullable<ResultOf<Input>>

export type ItemOf<Source> = Source extends readonly (infer Item)[]
  ? Item
  : Source extends ReadonlyMap<unknown, infer Item>
    ? Item
    : Source extends EntityState<unknown, infer Entities>
      ? NonNullable<
          Entities extends ReadonlyMap<unknown, infer Item> ? Item : Entities[keyof Entities]
        >
      : Source[keyof Source]

export type IdOf<Source, ArrayId> = Source extends readonly unknown[]
  ? ArrayId
  : Source extends ReadonlyMap<infer Id, unknown>
    ? Id
    : Source extends EntityState<infer Id>
      ? Id
      : keyof Source

/** A record's keys are strings, so compute is given `"1"` for the id `1`. */
export type ComputedIdOf<Source, ArrayId> = Source extends
  readonly unknown[] | ReadonlyMap<unknown, unknown> | EntityState
  ? IdOf<Source, ArrayId>
  : string extends keyof Source
    ? string
    : `${keyof Source & (string | number)}`

export type Item<Input> = ItemOf<SourceOf<Input>>

/** Where compute names its id, TypeScript settles that type before it reads the `id` option. Hence this default. */
export type OwnId<Input> = Item<Input> extends { id: infer Id } ? Id : unknown

export type CollectionSelector<State> = StateOnly<State, MaybeCollection>
export type SharedInputs<State> = readonly StateOnly<State, unknown>[]
type StateOnly<State, Result> = { select(state: State): Result }['select']
