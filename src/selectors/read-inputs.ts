import { assertInputs } from '../support/errors'
import { callSelector, type UnknownFunction } from '../support/values'
import type { ReadInputs } from './memoize'

/** Reads a fixed list of inputs, comparing in place and allocating only when one differs. */
export function readEach(selectors: readonly UnknownFunction[]): ReadInputs {
  assertInputs(selectors)
  return (state, args, entry) => {
    const last = entry?.inputs
    let values = (last ?? Array(selectors.length)) as unknown[]
    for (let index = 0; index < selectors.length; index++) {
      const value = callSelector(selectors[index]!, state, args)
      if (values === last) {
        if (Object.is(value, last[index])) continue
        values = last.slice()
      }
      values[index] = value
    }
    return values
  }
}
