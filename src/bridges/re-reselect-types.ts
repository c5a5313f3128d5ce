import type * as reReselect from 're-reselect'
import type { DevModeChecks } from '../instrument/probe'
import type { ArgsOf, ResultsOf, StateOf } from '../selectors/types'
import type { Named, Unannotated, WithFor } from './reselect-types'

type Input = reReselect.ParametricSelector<Unannotated, Unannotated, unknown>

type Compute<Inputs extends readonly Input[], Result> = (...values: ResultsOf<Inputs>) => Result

/** re-reselect's own type for the second call, by the arguments that the inputs take. */
type Theirs<State, Args extends unknown[], Result, Function, Inputs> = Args extends []
  ? reReselect.OutputCachedSelector<State, Result, Function, Inputs>
  : [] extends Args
    ? reReselect.OutputOptionalParametricCachedSelector<State, Args[0], Result, Function, Inputs>
    : reReselect.OutputParametricCachedSelector<State, Args[0], Result, Function, Inputs>

type Output<Inputs extends readonly Input[], Result> =
  Theirs<
    StateOf<Inputs[number]>,
    ArgsOf<Inputs[number]>,
    Result,
    Compute<Inputs, Result>,
    Inputs
  > extends (options: infer Options) => infer Selector
    ? (options: Options) => Selector & WithFor<Inputs[number], Result>
    : never

type Options = Named & { devModeChecks?: DevModeChecks }

interface WithExtras {
  <Inputs extends readonly Input[], Result>(
    ...args: [...inputs: Inputs, compute: Compute<Inputs, Result>]
  ): Output<Inputs, Result>
  <Inputs extends readonly Input[], Result>(
    ...args: [...inputs: Inputs, compute: Compute<Inputs, Result>, options: Options]
  ): Output<Inputs, Result>
  <Inputs extends readonly Input[], Result>(
    inputs: [...Inputs],
    compute: Compute<Inputs, Result>,
    options?: Options,
  ): Output<Inputs, Result>
}

export type BridgedCreateCachedSelector = WithExtras & typeof reReselect.createCachedSelector
