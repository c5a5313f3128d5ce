import { memoize } from '../engine/memoize'
import { FixedInputs } from '../engine/steps'
import { probe } from '../instrument/probe'
import { assertFunction, assertInputs } from '../support/errors'
import { withTypes } from '../support/with-types'
import { takeInputs, type AfterInputs } from './create-selector'
import type { InputSelector, OptionsFor, ResultsOf, SelectorFor } from './types'

/**
 * The type of `createSelectorFactory`.
 *
 * @example
 * const createAppSelectorFactory: CreateSelectorFactory<RootState> =
 *   createSelectorFactory.withTypes()
 */
export interface CreateSelectorFactory<State = unknown> {
  <Inputs extends readonly InputSelector<State>[], Result>(
    inputs: readonly [...Inputs],
    compute: (...values: ResultsOf<Inputs>) => Result,
    options?: OptionsFor<State, Inputs[number], Result>,
  ): () => SelectorFor<State, Inputs, Result>

  withTypes<RootState extends State>(): CreateSelectorFactory<RootState>
}

/**
 * Creates a factory that returns a new selector, with its own cache, on each call.
 *
 * @example
 * const makeSelectTagged = createSelectorFactory(
 *   [selectTodos, (_, tag: string) => tag],
 *   (todos, tag) => todos.filter((todo) => todo.tags.includes(tag)),
 * )
 * const useTagged = (tag: string) => useSelector(useMemo(makeSelectTagged, []).for(tag))
 */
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
