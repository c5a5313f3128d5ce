import type { InputsReader } from '../cache/cache'
import type { Clock } from '../cache/clock'
import { holdsDraft } from '../support/drafts'
import { assertInputs } from '../support/errors'
import { callSelector, type UnknownFunction, type Values } from '../support/values'

/** What the engine offers to a selector's steps. */
export interface Engine {
  readonly clock: Clock
  /** `notes` is the steps' own storage. It is dropped when any result is forgotten. */
  readonly cache: { notes?: unknown }
  /** Calls the selector's compute function with these arguments, and counts that. */
  run(values: Values): unknown
}

/** The steps in which the kinds of selector differ. `Inputs` is their record of what a call read. */
export interface Steps<Inputs> extends InputsReader<Inputs> {
  /** Reads a call's inputs. If none has changed, it returns `last` itself. */
  readInputs(state: unknown, args: Values, last: Inputs | undefined, engine: Engine): Inputs
  holdsDraft(inputs: Inputs, engine: Engine): boolean
  /** Returns the result. `previous` is the key's last, or `NONE`. It is left out if the inputs hold a draft. */
  compute(inputs: Inputs, engine: Engine, previous?: unknown): unknown
  /** Set if `compute` may return an earlier result, so that computing twice need not return the same one. */
  readonly reusesResults?: boolean
  /** The input selectors, where every call has the same. */
  readonly selectors?: readonly UnknownFunction[]
}

/** The steps of `createSelector`: read a fixed list of inputs, and compute from their values. */
export class FixedInputs implements Steps<Values> {
  constructor(readonly selectors: readonly UnknownFunction[]) {
    assertInputs(selectors)
  }

  /** It compares in place, so that unchanged inputs need no new array. */
  readInputs(state: unknown, args: Values, last: Values | undefined, _engine?: Engine): Values {
    const { selectors } = this
    let values = (last ?? selectors.slice()) as unknown[]
    for (let index = 0; index < selectors.length; index++) {
      const value = callSelector(selectors[index]!, state, args)
      if (Object.is(value, values[index])) continue
      if (values === last) values = last.slice()
      values[index] = value
    }
    return values
  }

  valuesIn(values: Values): Values {
    return values
  }

  holdsDraft(values: Values): boolean {
    return values.some(holdsDraft)
  }

  compute(values: Values, engine: Engine): unknown {
    return engine.run(values)
  }
}
