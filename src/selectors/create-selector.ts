import { validateOptions } from '../checks/options'
import { DEV } from '../support/env'
import type { UnknownFunction } from '../support/values'
import { withTypes } from '../support/with-types'
import { memoize, type UnknownOptions } from './memoize'
import { readEach } from './read-inputs'
import type {
  ArgsOf,
  InputSelector,
  MemoizedSelector,
  OptionsFor,
  ResultsOf,
  SelectorOptions,
  StateOf,
} from './types'

export interface CreateSelector<State = unknown> {
  <Inputs extends readonly InputSelector<State>[], Result>(
    inputs: readonly [...Inputs],
    compute: (...values: ResultsOf<Inputs>) => Result,
    options?: OptionsFor<State, Inputs[number], Result>,
  ): MemoizedSelector<StateOf<Inputs[number], State>, Result, ArgsOf<Inputs[number]>>

  <Inputs extends readonly InputSelector<State>[], Result>(
    ...args: [...inputs: Inputs, compute: (...values: ResultsOf<Inputs>) => Result]
  ): MemoizedSelector<StateOf<Inputs[number], State>, Result, ArgsOf<Inputs[number]>>

  <Inputs extends readonly InputSelector<State>[], Result>(
    ...args: [
      ...inputs: Inputs,
      compute: (...values: ResultsOf<Inputs>) => Result,
      options: OptionsFor<State, Inputs[number], Result>,
    ]
  ): MemoizedSelector<StateOf<Inputs[number], State>, Result, ArgsOf<Inputs[number]>>

  withTypes<RootState extends State>(): CreateSelector<RootState>
}

/** Splits either spelling of a call, `([a, b], compute, options?)` or `(a, b, compute, options?)`. */
export function parseArguments<Options>(
  args: unknown[],
): [inputs: UnknownFunction[], compute: UnknownFunction, options?: Options] {
  if (!Array.isArray(args[0])) {
    const hasOptions = typeof args[args.length - 1] === 'object'
    args.unshift(args.splice(0, args.length - (hasOptions ? 2 : 1)))
  }
  return args as [UnknownFunction[], UnknownFunction, Options?]
}

/** Makes a `createSelector` with other default options. */
export function createSelectorCreator(defaults?: SelectorOptions): CreateSelector {
  if (DEV && process.env.NODE_ENV !== 'production') validateOptions(defaults)
  return withTypes(function createSelector(...args: unknown[]) {
    const [inputs, compute, options] = parseArguments<UnknownOptions>(args)
    if (DEV && process.env.NODE_ENV !== 'production') validateOptions(options)
    return memoize(inputs, compute, { ...defaults, ...options }, readEach(inputs))
  })
}

/** Makes a selector that runs `compute` only when an input's value has changed. */
export const createSelector: CreateSelector = /* @__PURE__ */ createSelectorCreator()
