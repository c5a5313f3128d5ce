import { NONE, type Values } from '../support/values'

/** What a selector remembers about one key. It is also a node in its cache's trie of keys. */
export class Entry<Inputs = unknown> {
  result: unknown = NONE
  /** The state on which `result` was last confirmed: its number, so that the state is not held. */
  stateId = 0
  /** The inputs that were read on that state. */
  inputs: Inputs | undefined = undefined
  /** With the `key` option: the arguments that they were read with. */
  keyArgs: Values | undefined = undefined
  /** With `inputEqual`: the input values that `result` was computed from. */
  basis: Values | undefined = undefined
}

export const emptyEntry = (entry: Entry): void => {
  entry.result = NONE
  entry.stateId = 0
  entry.inputs = entry.keyArgs = entry.basis = undefined
}
