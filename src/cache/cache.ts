import { NONE, type Values } from '../support/values'
import type { History } from './history'

/** What a selector remembers about one key. */
export interface Entry<Inputs = unknown> {
  result: unknown
  /** The state on which `result` was last confirmed: its number, so that the state is not held. */
  stateId: number
  /** The inputs that were read on that state. */
  inputs: Inputs | undefined
  /** With the `key` option: the arguments that they were read with. */
  keyArgs: Values | undefined
  /** With `inputEqual`: the input values that `result` was computed from. */
  basis: Values | undefined
}

export const emptyEntry = (entry: Entry): void => {
  entry.result = NONE
  entry.stateId = 0
  entry.inputs = entry.keyArgs = entry.basis = undefined
}

/** One selector's entries, and its history. */
export interface Cache<Inputs = unknown> {
  readonly history: History
  /** The entry for calls without arguments, where reading it needs no bookkeeping. */
  readonly root?: Entry<Inputs>
  /** How many calls that have found an entry are under way. Nothing ages meanwhile: they write it last. */
  running: number
  /** Tells a cache that ages which state its selector is called on. */
  passTime?(stateId: number): void
  findEntry(key: Values): Entry<Inputs> | undefined
  /** Makes an entry for a key. One that is not `lasting` may be dropped for the next such entry. */
  addEntry(key: Values, lasting: boolean): Entry<Inputs>
  removeEntry(entry: Entry<Inputs>): void
  /** The number of keys with a result at hand. */
  size(): number
}

/** Gives the values by which the history knows an entry's inputs. */
export interface InputsReader<Inputs = unknown> {
  valuesIn(inputs: Inputs): Values
}

/** Describes a cache; each selector makes its own from it. Its members are not public API. */
export interface CachePolicy {
  readonly create: (reader: InputsReader) => Cache
  readonly maxSize?: number
}
