import { validateOptions } from '../checks/options'
import { memoize } from '../engine/memoize'
import type { SelectorOptions } from '../engine/options'
import { DEV } from '../support/env'
import type { UnknownFunction } from '../support/values'
import { withTypes } from '../support/with-types'
import { DynamicReads } from './dynamic-reads'
import type { MemoizedSelector, WithResultFunc } from './types'

/** Reads a selector on the current state, and records the read. */
export type Get<State = unknown> = <Result, Args extends unknown[]>(
  selector: unknown extends State
    ? (state: never, ...args: Args) => Result
    : (state: State, ...args: Args) => Result,
  ...args: Args
) => Result

export interface CreateDynamicSelector<State = unknown> {
  <Result, Args extends unknown[], Root extends State = State>(
    compute: (get: Get<Root>, ...args: Args) => Result,
    options?: SelectorOptions<NoInfer<Root>, NoInfer<Result>, NoInfer<Args>>,
  ): MemoizedSelector<Root, Result, Args> & WithResultFunc<[get: Get<Root>, ...args: Args], Result>

  withTypes<RootState extends State>(): CreateDynamicSelector<RootState>
}

/** Makes a selector whose inputs are whatever it read through `get` the last time it ran. */
export const createDynamicSelector: CreateDynamicSelector = /* @__PURE__ */ withTypes(
  function createDynamicSelector(compute: UnknownFunction, given?: SelectorOptions) {
    if (DEV && process.env.NODE_ENV !== 'production') validateOptions(given)
    // Here `inputEqual` compares each read, which the steps do and not the engine.
    const { inputEqual, ...options } = { ...given }
    if (DEV && process.env.NODE_ENV !== 'production' && inputEqual) {
      options.devModeChecks = { inputStabilityCheck: 'never', ...options.devModeChecks }
    }
    return memoize(new DynamicReads(inputEqual, !!options.key), compute, options)
  },
)
