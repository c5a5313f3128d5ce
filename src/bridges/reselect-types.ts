import type * as reselect from 'reselect'
import type { ArgsOf, StateOf } from '../selectors/types'

/* These name only what reselect 4.1 and 5 both export, and take the rest from the installed one. */

type Library = typeof reselect

/** What reselect takes a state without an annotation for. */
export type Unannotated = Parameters<reselect.Selector>[0]

type Inputs<State> = readonly reselect.Selector<State>[]

// `WithFor` and `Output` are conditional types, which TypeScript spells out in an app's declarations.
// It could not import them by name.

export type WithFor<Input, Result> = [Input] extends [never]
  ? { for(): (state: unknown) => Result }
  : {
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
  Partial<Parameters<Signature<List, NoInfer<Result>>>[2]>

type Output<List extends Inputs<Unannotated>, Result> = List extends unknown
  ? ReturnType<Signature<List, Result>> & WithFor<List[number], Result>
  : never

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

/**
 * The type of this `createSelector`. Only reselect 5 has `withTypes`.
 *
 * @example
 * const createAppSelector: BridgedCreateSelector<RootState> =
 *   createSelector.withTypes<RootState>()
 */
export type BridgedCreateSelector<State = Unannotated> = WithExtras<State> &
  (Library['createSelector'] extends { withTypes: unknown }
    ? { withTypes<RootState extends State>(): BridgedCreateSelector<RootState> }
    : unknown) &
  Library['createSelector']

type StructuredWithFor = <Fields extends Record<string, reselect.Selector>>(
  fields: Fields,
) => ReturnType<typeof reselect.createStructuredSelector<Fields>> &
  WithFor<Fields[keyof Fields], { [Key in keyof Fields]: ReturnType<Fields[Key]> }>

/** reselect 4's signatures cannot be added to. */
export type BridgedCreateStructuredSelector = (Library['createStructuredSelector'] extends {
  withTypes: unknown
}
  ? StructuredWithFor
  : unknown) &
  Library['createStructuredSelector']

export type Checks = Library extends { setGlobalDevModeChecks(checks: infer Given): void }
  ? Given
  : Record<string, 'never' | 'once' | 'always'>

export type DefaultMemoize = Library extends { lruMemoize: infer Memoize }
  ? Memoize
  : Library extends { defaultMemoize: infer Memoize }
    ? Memoize
    : never
