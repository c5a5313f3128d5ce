import { memoize } from '../engine/memoize'
import type { SelectorOptions } from '../engine/options'
import { FixedInputs } from '../engine/steps'
import { probe } from '../instrument/probe'
import type { UnknownFunction } from '../support/values'
import { withTypes } from '../support/with-types'
import type { CreateSelector } from './create-selector-types'

export type AfterInputs<Options = SelectorOptions> = [compute: UnknownFunction, options?: Options]

/** Takes the inputs off the front of `([a, b], compute, options?)` or `(a, b, compute, options?)`. */
export const takeInputs = (args: unknown[]): UnknownFunction[] => {
  if (Array.isArray(args[0])) return args.shift() as UnknownFunction[]
  // Options can be `undefined`, but only after an input and a compute function.
  const last = args[args.length - 1]
  const hasOptions = typeof last === 'object' || (last === undefined && args.length > 2)
  return args.splice(0, args.length - (hasOptions ? 2 : 1)) as UnknownFunction[]
}

/**
 * Creates a `createSelector` with other default options.
 *
 * @example
 * const createSmallSelector = createSelectorCreator({ cache: lruCache({ maxSize: 5 }) })
 * const selectCount = createSmallSelector([selectTodos], (todos) => todos.length)
 */
export const createSelectorCreator = (defaults?: SelectorOptions): CreateSelector => {
  probe?.checkArguments('selector', defaults)
  const createSelector = (...args: unknown[]): unknown => {
    const inputs = takeInputs(args)
    const [compute, options] = args as AfterInputs
    probe?.checkArguments('selector', options)
    // Spreading nothing would be a seventh of the cost of creating a selector.
    const all = (defaults ?? options) ? { ...defaults, ...options } : {}
    return memoize(new FixedInputs(inputs), compute, all)
  }
  return withTypes(createSelector)
}

/**
 * Creates a memoized selector. Its last function runs only when an input's value has changed.
 *
 * @example
 * const selectOpen = createSelector([selectTodos], (todos) => todos.filter((todo) => !todo.done))
 * selectOpen(state) === selectOpen(state) // true
 */
export const createSelector: CreateSelector = /* @__PURE__ */ createSelectorCreator()
