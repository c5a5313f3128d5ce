import { NONE, type Values } from '../support/values'

/** Where a result is kept. It holds `NONE` until there is one. */
export interface Slot {
  result: unknown
}

/** What a selector remembers about one key. */
export interface Entry extends Slot {
  /** The state on which `result` was last confirmed: its number, so that the state is not pinned. */
  stateId: number
  /** The input values last seen. The array is replaced, never changed. */
  inputs: Values | undefined
  /** Set where different calls can reach this entry: the arguments that `stateId` vouches for. */
  args: Values | undefined
  /** With `inputEqual`: the input values that `result` was computed from. */
  basis: Values | undefined
}

export const emptyEntry = (entry: Entry): void => {
  entry.result = NONE
  entry.stateId = 0
  entry.inputs = entry.args = entry.basis = undefined
}

export interface Cache {
  /** The entry for a call without arguments, if reading it needs no bookkeeping; else a stand-in. */
  readonly root: Entry
  /**
   * A key's entry. Without `computed` it is only for reading, and may be a stand-in, which always
   * has `args`. With it, it is for writing: `computed` says whether the result cost a computation.
   */
  entryFor(key: Values, stateId?: number, computed?: boolean): Entry
  /** The slot for the result of these inputs, whichever key or state they came from. */
  recall(inputs: Values): Slot
  forget(key: Values): void
  /** The number of entries, where it cannot be counted from `root`. */
  size?(): number
}

/** Describes a cache; each selector makes its own from it. Its members are not public API. */
export interface CachePolicy {
  /** With `perKey`, results depend on a key's own past, so keys must not stand in for each other. */
  readonly create: (perKey: boolean) => Cache
  readonly maxSize?: number
}
