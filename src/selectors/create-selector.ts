import { validateOptions } from '../checks/options'
import { memoize } from '../engine/memoize'
import type { SelectorOptions } from '../engine/options'
import { FixedInputs } from '../engine/steps'
import { DEV } from '../support/env'
import type { UnknownFunction } from '../support/values'
import { withTypes } from '../support/with-types'
import type { CreateSelector } from './create-selector-types'

export type AfterInputs<Options = SelectorOptions> = [compute: UnknownFunction, options?: Options]

/** Takes the inputs off the front of `([a, b], compute, options?)` or `(a, b, compute, options?)`. */
export const takeInputs = (args: unknown[]): UnknownFunction[] => {
  if (Array.isArray(args[0])) return args.shift() as UnknownFunction[]
  const hasOptions = typeof args[args.length - 1] === 'object'
  return args.splice(0, args.length - (hasOptions ? 2 : 1)) as UnknownFunction[]
}

/** Makes a `createSelector` with other default options. */
export const createSelectorCreator = (defaults?: SelectorOptions): CreateSelector => {
  if (DEV && process.env.NODE_ENV !== 'production') validateOptions(defaults)
  const createSelector = (...args: unknown[]): unknown => {
    const inputs = takeInputs(args)
    const [compute, options] = args as AfterInputs
    if (DEV && process.env.NODE_ENV !== 'production') validateOptions(options)
    // Spreading nothing would be a seventh of the cost of creating a selector.
    return memoize(
      new FixedInputs(inputs),
      compute,
      (defaults ?? options) ? { ...defaults, ...options } : {},
    )
  }
  return withTypes(createSelector)
}

/** Makes a selector that runs `compute` only when an input's value has changed. */
export const createSelector: CreateSelector = /* @__PURE__ */ createSelectorCreator()
