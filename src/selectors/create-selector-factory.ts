import { memoize } from '../engine/memoize'
import { FixedInputs } from '../engine/steps'
import { probe } from '../instrument/probe'
import { assertFunction, assertInputs } from '../support/errors'
import { withTypes } from '../support/with-types'
import { takeInputs, type AfterInputs } from './create-selector'
import type { InputSelector, OptionsFor, ResultsOf, SelectorFor } from './types'

export interface CreateSelectorFactory<State = unknown> {
  <Inputs extends readonly InputSelector<State>[], Result>(
    inputs: readonly [...Inputs],
    compute: (...values: ResultsOf<Inputs>) => Result,
    options?: OptionsFor<State, Inputs[number], Result>,
  ): () => SelectorFor<State, Inputs, Result>

  withTypes<RootState extends State>(): CreateSelectorFactory<RootState>
}

/** Makes a function that returns a fresh selector, with a cache of its own, on each call. */
export const createSelectorFactory: CreateSelectorFactory = /* @__PURE__ */ withTypes(
  function createSelectorFactory(...args: unknown[]) {
    const inputs = takeInputs(args)
    const [compute, given] = args as AfterInputs
    assertInputs(inputs)
    assertFunction(compute, 'compute')
    const options = { ...given }
    const make = (): unknown => memoize(new FixedInputs(inputs), compute, options)
    probe?.checkArguments('selector', given)
    probe?.shareDefinition(make, options)
    return make
  },
)
