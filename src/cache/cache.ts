import { NONE, type Values } from '../support/values'

/** Where a result is kept. It holds `NONE` until there is one. */
export interface Slot {
  result: unknown
}

/** What a selector remembers about one key. */
export interface Entry extends Slot {
  /** The state on which `result` was last confirmed: its number, so that the state is not pinned. */
  stateId: number
  /** Set where different calls can reach this entry: the arguments that `stateId` vouches for. */
  args: Values | undefined
  /** The input values last seen. The array is replaced, never changed. */
  inputs: Values | undefined
  /** With `inputEqual`: the input values that `result` was computed from. */
  basis: Values | undefined
}

export function emptyEntry(entry: Entry): void {
  entry.result = NONE
  entry.stateId = 0
  entry.inputs = entry.basis = entry.args = undefined
}

export interface Branch extends Entry {
  children: Map<unknown, Branch> | undefined
}

export interface Cache {
  /** The entry to compare a call with. It may be a stand-in, which `keep` then replaces. */
  find(key: Values, stateId: number): Entry
  /** The entry to write a key's new inputs and result to. */
  keep(key: Values, computed: boolean): Entry
  /** The slot for the result of these inputs, whichever key or state they came from. */
  recall(inputs: Values): Slot
  forget(key: Values): void
  /** The root of the trie of keys, from which development tools count the entries. */
  readonly root: Branch
}

/** Describes a cache; each selector makes its own from it. Its members are not public API. */
export interface CachePolicy {
  /** `perKey` says that results depend on a key's own past, so keys must not stand in for each other. */
  readonly create: (perKey: boolean) => Cache
  readonly maxSize?: number
}
