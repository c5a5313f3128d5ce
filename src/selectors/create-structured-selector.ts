import { memoize } from '../engine/memoize'
import type { SelectorOptions } from '../engine/options'
import { FixedInputs } from '../engine/steps'
import { probe } from '../instrument/probe'
import { assertFunction, describeValue } from '../support/errors'
import type { UnknownFunction } from '../support/values'
import { withTypes } from '../support/with-types'
import type { ArgsOf, InputSelector, OptionsFor, OutputSelector, ResultOf, StateOf } from './types'

/**
 * The type of `createStructuredSelector`.
 *
 * @example
 * const createAppStructuredSelector: CreateStructuredSelector<RootState> =
 *   createStructuredSelector.withTypes()
 */
export interface CreateStructuredSelector<State = unknown> {
  <Inputs extends Record<string, InputSelector<State>>>(
    inputs: Inputs,
    options?: OptionsFor<
      State,
      Inputs[keyof Inputs],
      { [Key in keyof Inputs]: ResultOf<Inputs[Key]> }
    >,
  ): OutputSelector<
    StateOf<Inputs[keyof Inputs], State>,
    { [Key in keyof Inputs]: ResultOf<Inputs[Key]> },
    ArgsOf<Inputs[keyof Inputs]>,
    ResultOf<Inputs[keyof Inputs]>[]
  >

  withTypes<RootState extends State>(): CreateStructuredSelector<RootState>
}

/**
 * Creates a selector that returns an object with each input's value.
 *
 * @example
 * const selectPage = createStructuredSelector({ todos: selectTodos, posts: selectPosts })
 */
export const createStructuredSelector: CreateStructuredSelector = /* @__PURE__ */ withTypes(
  function createStructuredSelector(
    fields: Record<string, UnknownFunction>,
    options?: SelectorOptions,
  ) {
    if (typeof fields !== 'object' || fields === null || Array.isArray(fields)) {
      throw new TypeError(
        `sameref: createStructuredSelector needs an object of selectors, such as { total: selectTotal }, but got ${describeValue(fields)}.`,
      )
    }
    probe?.checkArguments('selector', options)
    const names = Object.keys(fields)
    for (const name of names) assertFunction(fields[name], `input "${name}"`)
    const select = memoize(
      new FixedInputs(Object.values(fields)),
      (...values) => Object.fromEntries(names.map((name, index) => [name, values[index]])),
      { ...options },
    )
    probe?.describe(select, 'selector', `{ ${names.join(', ')} }`)
    return select
  },
)
