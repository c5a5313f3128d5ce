import type { Values } from '../support/values'
import type { Clock } from './clock'
import type { Entry } from './entry'
import type { History } from './history'

/** One selector's entries, and its history. */
export interface Cache<Inputs = unknown> {
  readonly history: History
  /** Called when a generation of the selector's clock begins. */
  age?(): void
  findEntry(key: Values): Entry<Inputs> | undefined
  /** Makes an entry for a key. A temporary one may be evicted by the next temporary one. */
  addEntry(key: Values, isTemporary: boolean): Entry<Inputs>
  /** Called for an entry that is about to be emptied. */
  removeEntry?(entry: Entry<Inputs>): void
  /** The number of entries, where the cache counts them. */
  readonly size?: number
}

/** What a cache needs to know about an entry's inputs. */
export interface InputsReader<Inputs = unknown> {
  /** The values that decide the result. They are the history's key. */
  valuesIn(inputs: Inputs): Values
  /** Whether their entry counts as used although it is not read, as when a subscriber shows its result. */
  isInUse?(inputs: Inputs): boolean
}

/**
 * What `weakMapCache` and `lruCache` return. Each selector creates its own cache from it. Its
 * members are not public.
 *
 * @example
 * const cache: CachePolicy = lruCache({ maxSize: 10 })
 */
export interface CachePolicy {
  readonly create: (reader: InputsReader, clock: Clock) => Cache
  readonly maxSize?: number
}
