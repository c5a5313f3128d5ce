import type { InputSelector, OptionsFor, ResultsOf, SelectorFor } from './types'

type Compute<Inputs extends readonly unknown[], Result> = (...values: ResultsOf<Inputs>) => Result

/**
 * The type of `createSelector`.
 *
 * @example
 * const createAppSelector: CreateSelector<RootState> = createSelector.withTypes()
 */
export interface CreateSelector<State = unknown> {
  // TypeScript infers inline functions from one another only where they are not a rest parameter's.
  // So a few inputs that are given one by one have signatures of their own, the longest first.
  <
    A extends InputSelector<State>,
    B extends InputSelector<State>,
    C extends InputSelector<State>,
    Result,
  >(
    a: A,
    b: B,
    c: C,
    compute: Compute<[A, B, C], Result>,
    options?: OptionsFor<State, A | B | C, Result>,
  ): SelectorFor<State, [A, B, C], Result>

  <A extends InputSelector<State>, B extends InputSelector<State>, Result>(
    a: A,
    b: B,
    compute: Compute<[A, B], Result>,
    options?: OptionsFor<State, A | B, Result>,
  ): SelectorFor<State, [A, B], Result>

  <A extends InputSelector<State>, Result>(
    a: A,
    compute: Compute<[A], Result>,
    options?: OptionsFor<State, A, Result>,
  ): SelectorFor<State, [A], Result>

  <Inputs extends readonly InputSelector<State>[], Result>(
    ...args: [...inputs: Inputs, compute: Compute<Inputs, Result>]
  ): SelectorFor<State, Inputs, Result>

  <Inputs extends readonly InputSelector<State>[], Result>(
    ...args: [
      ...inputs: Inputs,
      compute: Compute<Inputs, Result>,
      options: OptionsFor<State, Inputs[number], Result>,
    ]
  ): SelectorFor<State, Inputs, Result>

  // An error is reported against the last signature. It admits a lone input so as to get to the fault.
  <Inputs extends readonly InputSelector<State>[], Result>(
    inputs: readonly [...Inputs] | InputSelector<State>,
    compute: (...values: ResultsOf<Inputs>) => Result,
    options?: OptionsFor<State, Inputs[number], Result>,
  ): SelectorFor<State, Inputs, Result>

  withTypes<RootState extends State>(): CreateSelector<RootState>
}
