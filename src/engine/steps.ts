import type { Entry } from '../cache/cache'
import type { Read } from '../checks/events'
import { holdsDraft } from '../support/drafts'
import { assertInputs } from '../support/errors'
import { callSelector, type UnknownFunction, type Values } from '../support/values'

export interface Runner {
  /** Calls a selector's compute function with these arguments, and counts that. */
  run(values: Values): unknown
}

/** The steps in which the kinds of selector differ. `Inputs` is their record of what a call read. */
export interface Steps<Inputs> {
  /** Reads a call's inputs. If none has changed, it gives `last` itself. */
  readInputs(state: unknown, args: Values, last: Inputs | undefined, runner: Runner): Inputs
  /** The values that decide the result. The history goes by them. */
  valuesIn(inputs: Inputs): Values
  holdsDraft(inputs: Inputs): boolean
  /** Gives the result. `entry` is what the key had before. */
  compute(inputs: Inputs, runner: Runner, entry?: Entry<Inputs>): unknown
  /** Where `compute` notes something for later calls: the same, without that. */
  computeOnDraft?(inputs: Inputs, runner: Runner): unknown
  /** A key's entry has taken new inputs, computed or not. */
  moveOn?(from: Inputs, to: Inputs): void
  /** Drops those notes, for the call with these arguments or else for all. */
  forget?(args?: Values): void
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

  holdsDraft(values: Values): boolean {
    return values.some(holdsDraft)
  }

  compute(values: Values, runner: Runner): unknown {
    return runner.run(values)
  }
}
