import type { SelectorOptions } from '../engine/options'

/**
 * A selector's type, for annotations. It names no input, so it stays short in a chain of
 * selectors.
 *
 * @example
 * const selectCount: MemoizedSelector<RootState, number> = createSelector(
 *   [selectTodos],
 *   (all) => all.length,
 * )
 */
export interface MemoizedSelector<State, Result, Args extends unknown[] = []> {
  (state: State, ...args: Args): Result
  /** Binds the arguments, for any library's `useSelector`. */
  for(...args: Args): (state: State) => Result
  /** How many times the compute function has run. */
  recomputations(): number
  /** Drops the entry for one key. */
  forget(state: State, ...args: Args): void
  /** Drops everything that this selector has cached. */
  clear(): void
}

/**
 * What `createSelector` returns. `Values` are the parameters of its `resultFunc`.
 *
 * @example
 * const countOf = (select: OutputSelector<RootState, number, [], [Todo[]]>) =>
 *   select.resultFunc([])
 */
export interface OutputSelector<
  State,
  Result,
  Args extends unknown[],
  Values extends readonly unknown[],
> extends MemoizedSelector<State, Result, Args> {
  /** The compute function, to test it alone. */
  resultFunc(...values: Values): Result
}

/**
 * Any selector. Parameters of a method are compared both ways, so this admits selectors annotated
 * with any types, while a parameter with no annotation is `State` or `unknown`, never `any`.
 *
 * A parameter with a default, as in `(_, count = 5) => count`, takes its type from that default only
 * if the signature that TypeScript types the function by is too short to have it. TypeScript takes
 * a signature that has all the required parameters, and passes over a pair of overloads where both
 * do. So each of these members applies to one number of required parameters.
 */
export type InputSelector<State = unknown, Result = unknown> =
  | Method<[State], Result>
  | Between<[State], [State, unknown], Result>
  | Between<[State, unknown], [State, unknown, unknown], Result>
  | Between<[State, unknown, unknown], [State, ...unknown[]], Result>
  | Between<[State, ...unknown[]], [State, ...unknown[]], Result>

type Method<List extends unknown[], Result> = { select(...parameters: List): Result }['select']

type Between<Shorter extends unknown[], Longer extends unknown[], Result> = {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  select<Different>(...parameters: Shorter): Result
  select(...parameters: Longer): Result
}['select']

export type ResultOf<Input> = Input extends (...args: never) => infer Result ? Result : never
export type ResultsOf<Inputs> = { -readonly [Key in keyof Inputs]: ResultOf<Inputs[Key]> }

type ParametersOf<Input> = Input extends (...parameters: infer List) => unknown ? List : never
type NotAny<Type> = 0 extends 1 & Type ? unknown : Type

// The types below work on a union of parameter lists, one position at a time.
type Head<Lists extends unknown[]> = (
  Lists extends [] ? (head: unknown) => void : (head: NotAny<Lists[0]>) => void
) extends (head: infer All) => void
  ? All
  : never
type Tail<Lists extends unknown[]> = Lists extends []
  ? []
  : Lists extends [unknown?, ...infer Rest]
    ? Rest
    : []
type Named<Lists> = Lists extends unknown ? ('0' extends keyof Lists ? Lists : never) : never

/** The parameter list that satisfies each of `Lists`. */
type Merge<Lists extends unknown[]> = [Lists] extends [[]]
  ? []
  : [Named<Lists>] extends [never]
    ? Head<Lists>[]
    : [Extract<Lists, [unknown, ...unknown[]]>] extends [never]
      ? [Head<Lists>?, ...Merge<Tail<Lists>>]
      : [Head<Lists>, ...Merge<Tail<Lists>>]

/** The state that all of a union of selectors accept. */
export type StateOf<Input, State = unknown> = State & Head<ParametersOf<Input>>
/** The arguments that all of a union of selectors accept. */
export type ArgsOf<Input> =
  Merge<Tail<ParametersOf<Input>>> extends infer Args extends unknown[] ? Args : never

export type OptionsFor<State, Input, Result> = SelectorOptions<
  StateOf<Input, State>,
  NoInfer<Result>,
  ArgsOf<Input>,
  ResultOf<Input>
>

/**
 * The selector that is made from a list of inputs. The condition always holds. It makes TypeScript spell
 * the type out in an app's declarations, which would otherwise name each input, and grow with a chain.
 */
export type SelectorFor<State, Inputs extends readonly unknown[], Result> = Inputs extends unknown
  ? OutputSelector<
      StateOf<Inputs[number], State>,
      Result,
      ArgsOf<Inputs[number]>,
      ResultsOf<Inputs>
    >
  : never
