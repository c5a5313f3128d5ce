import type { IdOf, ItemOf, MaybeCollection } from '../collections/types'
import { Memo } from '../engine/memo'
import { selectorOn } from '../engine/memoize'
import type { SelectorOptions } from '../engine/options'
import { bindArguments } from '../engine/rows'
import { probe } from '../instrument/probe'
import type { OutputSelector } from '../selectors/types'
import type { UnknownFunction } from '../support/values'
import { withTypes } from '../support/with-types'
import { DynamicSteps, runOf } from './dynamic-steps'
import { joinedRows } from './following'

type SelectorOn<State, Args extends unknown[], Result> = unknown extends State
  ? (state: never, ...args: Args) => Result
  : (state: State, ...args: Args) => Result

/**
 * Reads a selector on the current state, and records it as a dependency.
 *
 * @example
 * const selectCount = createDynamicSelector((get: Get<RootState>) => get(selectTodos).length)
 */
export interface Get<State = unknown> {
  <Result, Args extends unknown[]>(selector: SelectorOn<State, Args, Result>, ...args: Args): Result

  /** Reads one item of a collection, or returns `undefined`. An array is read by index. */
  item<Source extends MaybeCollection>(
    selectCollection: SelectorOn<State, [], Source>,
    // TypeScript checks this once before it has looked at an inline selector.
    id: object extends Source ? unknown : IdOf<NonNullable<Source>, number> | null | undefined,
  ): ItemOf<NonNullable<Source>> | undefined
}

/**
 * The type of `createDynamicSelector`.
 *
 * @example
 * const createAppDynamicSelector: CreateDynamicSelector<RootState> =
 *   createDynamicSelector.withTypes()
 */
export interface CreateDynamicSelector<State = unknown> {
  <Result, Args extends unknown[], Root extends State = State>(
    compute: (get: Get<Root>, ...args: Args) => Result,
    options?: SelectorOptions<NoInfer<Root>, NoInfer<Result>, NoInfer<Args>>,
  ): OutputSelector<Root, Result, Args, [get: Get<Root>, ...args: Args]>

  withTypes<RootState extends State>(): CreateDynamicSelector<RootState>
}

/**
 * Creates a selector that depends on whatever it read through `get` in its last run.
 *
 * @example
 * const selectAuthor = createDynamicSelector((get: Get<RootState>, postId: string) => {
 *   const post = get.item(selectPosts, postId)
 *   return post && get.item(selectUsers, post.authorId)
 * })
 */
export const createDynamicSelector: CreateDynamicSelector = /* @__PURE__ */ withTypes(
  function createDynamicSelector(compute: UnknownFunction, given?: SelectorOptions) {
    probe?.checkArguments('dynamic', given)
    // Here `inputEqual` compares each dependency, which the steps do and not the engine.
    const { inputEqual, ...options } = { ...given }
    const steps = new DynamicSteps(options, inputEqual)
    const memo = new Memo(steps, compute, options)
    const select = selectorOn(memo)

    const rowInfo = joinedRows((state, id) => {
      const run = runOf(memo, state, [id])
      return run && [probe ? probe.withChecks(select, run.first, state) : run.first, run]
    })
    const bindTo = (...args: unknown[]) => bindArguments(select, args, rowInfo)
    return Object.assign(select, { for: bindTo })
  },
)
