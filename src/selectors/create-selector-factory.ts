import { nameSelector } from '../checks/name'
import { validateOptions } from '../checks/options'
import { DEV } from '../support/env'
import { assertFunction, assertInputs } from '../support/errors'
import { withTypes } from '../support/with-types'
import { takeInputs, type AfterInputs } from './create-selector'
import { memoize } from './memoize'
import type {
  ArgsOf,
  InputSelector,
  MemoizedSelector,
  OptionsFor,
  ResultsOf,
  StateOf,
} from './types'

export interface CreateSelectorFactory<State = unknown> {
  <Inputs extends readonly InputSelector<State>[], Result>(
    inputs: readonly [...Inputs],
    compute: (...values: ResultsOf<Inputs>) => Result,
    options?: OptionsFor<State, Inputs[number], Result>,
  ): () => MemoizedSelector<StateOf<Inputs[number], State>, Result, ArgsOf<Inputs[number]>>

  withTypes<RootState extends State>(): CreateSelectorFactory<RootState>
}

/** Makes a function that gives a fresh selector, with a cache of its own, on each call. */
export const createSelectorFactory: CreateSelectorFactory = /* @__PURE__ */ withTypes(
  function createSelectorFactory(...args: unknown[]) {
    const inputs = takeInputs(args)
    const [compute, given] = args as AfterInputs
    assertInputs(inputs)
    assertFunction(compute, 'compute')
    // One options object for all instances: warnings are given once for each such object.
    const options = { ...given }
    if (DEV && process.env.NODE_ENV !== 'production') {
      validateOptions(given)
      options.name = nameSelector(options.name, compute)()
    }
    return () => memoize(inputs, compute, options)
  },
)
