export type CheckFrequency = 'never' | 'once' | 'always'

/**
 * How often each development check runs.
 *
 * @example
 * const checks: DevModeChecks = { inputStabilityCheck: 'always' }
 */
export interface DevModeChecks {
  /** An input returns a new reference for the same state. */
  inputStabilityCheck?: CheckFrequency
  /** A hook's selector returns a different result for the same state. */
  stabilityCheck?: CheckFrequency
  /** A compute function only returns its input, or an input or a hook selects the whole state. */
  identityFunctionCheck?: CheckFrequency
  /** An LRU cache keeps evicting keys that are still in use. */
  cacheThrashCheck?: CheckFrequency
  /** A new but equal object among the arguments causes a computation on every call. */
  argumentStabilityCheck?: CheckFrequency
  /** An item selector reads an array by index, yet is given the ids of its items; or its `id` option is not used. */
  itemIdCheck?: CheckFrequency
  /** A group's key function returns a new array or object each time. */
  groupKeyCheck?: CheckFrequency
  /** A selector of rows is given an argument after the id, which its inputs take and do not get. */
  extraArgumentCheck?: CheckFrequency
  /** An input was changed in place. It walks every input on every call, so it is off by default. */
  mutationCheck?: CheckFrequency
}

export type CheckName = keyof DevModeChecks
