import type { CachePolicy } from '../cache/cache'
import type { DevModeChecks } from '../instrument/probe'

export interface BaseOptions {
  /** Names the selector in warnings and in the inspector. */
  name?: string
  devModeChecks?: DevModeChecks
}

// The callbacks are methods so that an annotated one is accepted before inline functions are inferred.
export interface ResultOptions<Result> extends BaseOptions {
  /** Keeps a key's previous result when the new one is equal to it. */
  resultEqual?(previous: Result, next: Result): boolean
  /** Builds a key's result from its previous one and the new one, as `share` does. */
  reconcile?(previous: Result, next: Result): Result
}

/**
 * The options of `createSelector`.
 *
 * @example
 * const options: SelectorOptions = { name: 'selectIds', resultEqual: shallowEqual }
 */
export interface SelectorOptions<
  State = unknown,
  Result = unknown,
  Args extends unknown[] = unknown[],
  Input = unknown,
> extends ResultOptions<Result> {
  /** Which calls share an entry. By default, those with the same arguments after the state. */
  key?(state: State, ...args: Args): unknown
  cache?: CachePolicy
  /** Keeps a key's previous result when each input is equal to the last. Default: `Object.is`. */
  inputEqual?(previous: Input, next: Input): boolean
}
