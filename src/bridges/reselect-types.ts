import type * as reselect from 'reselect'
import type { ArgsOf, StateOf } from '../selectors/types'

/* These name only what reselect 4.1 and 5 both export, and take the rest from the installed one. */

type Library = typeof reselect

/** What reselect takes a state without an annotation for. */
export type Unannotated = Parameters<reselect.Selector>[0]

type Inputs<State> = readonly reselect.Selector<State>[]

export interface WithFor<Input, Result> {
  /** Binds the arguments, for any library's `useSelector`. */
  for(...args: ArgsOf<Input>): (state: StateOf<Input>) => Result
}

export interface Named {
  /** Names the selector in warnings and in the inspector. */
  name?: string
}

type Signature<List extends Inputs<Unannotated>, Result> = typeof reselect.createSelector<
  List,
  Result
>

type Compute<List extends Inputs<Unannotated>, Result> = (
  ...values: reselect.SelectorResultArray<List>
) => Result

type Options<List extends Inputs<Unannotated>, Result> = Named &
  Parameters<Signature<List, NoInfer<Result>>>[2]

type Output<List extends Inputs<Unannotated>, Result> = ReturnType<Signature<List, Result>> &
  WithFor<List[number], Result>

interface WithExtras<State> {
  <List extends Inputs<State>, Result>(
    ...args: [...inputs: List, compute: Compute<List, Result>]
  ): Output<List, Result>
  <List extends Inputs<State>, Result>(
    ...args: [...inputs: List, compute: Compute<List, Result>, options: Options<List, Result>]
  ): Output<List, Result>
  <List extends Inputs<State>, Result>(
    inputs: [...List],
    compute: Compute<List, Result>,
    options?: Options<List, Result>,
  ): Output<List, Result>
}

/** Only reselect 5 has `withTypes`. */
type Bridged<State> = WithExtras<State> &
  (Library['createSelector'] extends { withTypes: unknown }
    ? { withTypes<RootState extends State>(): Bridged<RootState> }
    : unknown) &
  Library['createSelector']

export type BridgedCreateSelector = Bridged<Unannotated>

export type BridgedCreateStructuredSelector = Library['createStructuredSelector']

export type Checks = Library extends { setGlobalDevModeChecks(checks: infer Given): void }
  ? Given
  : Record<string, 'never' | 'once' | 'always'>

export type DefaultMemoize = Library extends { lruMemoize: infer Memoize }
  ? Memoize
  : Library extends { defaultMemoize: infer Memoize }
    ? Memoize
    : never
