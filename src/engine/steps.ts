import type { Read } from '../checks/events'
import { assertInputs } from '../support/errors'
import { callSelector, type UnknownFunction, type Values } from '../support/values'

/** Calls a selector's compute function with these arguments, and counts that. */
export type Run = (values: Values) => unknown

/** The steps in which the kinds of selector differ. `Inputs` is their record of what a call read. */
export interface Steps<Inputs> {
  /** Reads a call's inputs. If none has changed, it gives `last` itself. */
  readInputs(state: unknown, args: Values, last: Inputs | undefined, run: Run): Inputs
  /** The values that decide the result. The history goes by them. */
  valuesIn(inputs: Inputs): Values
  /** Gives the result. `previous` is the key's last one, or `NONE`. */
  compute(inputs: Inputs, run: Run, previous: unknown): unknown
  /** Set where computing may give an earlier result, which it would not find a second time. */
  readonly reusesResults?: boolean
  /** The input selectors, where every call has the same. */
  readonly selectors?: readonly UnknownFunction[]
  /** For warnings and the inspector, where the reads are not just `selectors` and their values. */
  readsOf?(inputs: Inputs): readonly Read[]
}

/** The steps of `createSelector`: read a fixed list of inputs, and compute from their values. */
export class FixedInputs implements Steps<Values> {
  constructor(readonly selectors: readonly UnknownFunction[]) {
    assertInputs(selectors)
  }

  /** It compares in place, and allocates only when a value differs. */
  readInputs(state: unknown, args: Values, last: Values | undefined): Values {
    const { selectors } = this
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

  valuesIn(values: Values): Values {
    return values
  }

  compute(values: Values, run: Run): unknown {
    return run(values)
  }
}
