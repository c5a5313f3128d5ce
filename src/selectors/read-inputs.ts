import type { Entry } from '../cache/cache'
import type { Read } from '../checks/observers'
import { callSelector, type UnknownFunction, type Values } from '../support/values'

/** A call's input values. A dynamic selector learns them by computing, and so adds two fields. */
export type Inputs = Values & { reads?: readonly Read[]; result?: unknown }

/** Gives the result for these inputs, and counts the computation. */
export type Run = (inputs: Inputs) => unknown

/** Gives a call's input values: `entry.inputs` itself, if they have not changed. A draft gets no entry. */
export type ReadInputs = (
  state: unknown,
  args: Values,
  entry: Entry | undefined,
  selectors: readonly UnknownFunction[],
  run: Run,
) => Inputs

/** Reads a fixed list of inputs, comparing in place and allocating only when one differs. */
export const readEach: ReadInputs = (state, args, entry, selectors) => {
  const last = entry?.inputs
  let values = (last ?? selectors.slice()) as unknown[]
  for (let index = 0; index < selectors.length; index++) {
    const value = callSelector(selectors[index]!, state, args)
    if (!Object.is(value, values[index])) {
      if (values === last) values = last.slice()
      values[index] = value
    }
  }
  return values
}
