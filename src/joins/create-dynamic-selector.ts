import { validateOptions } from '../checks/options'
import type { IdOf, ItemOf, MaybeCollection } from '../collections/types'
import { Memo } from '../engine/memo'
import { selectorOn } from '../engine/memoize'
import type { SelectorOptions } from '../engine/options'
import type { MemoizedSelector, WithResultFunc } from '../selectors/types'
import { DEV } from '../support/env'
import type { UnknownFunction } from '../support/values'
import { withTypes } from '../support/with-types'
import { DynamicReads } from './dynamic-reads'
import { withItem } from './item-reader'
import { createRowBinder, sourcesIn } from './joined-rows'

type SelectorOn<State, Args extends unknown[], Result> = unknown extends State
  ? (state: never, ...args: Args) => Result
  : (state: State, ...args: Args) => Result

/** Reads a selector on the current state, and records the read. */
export interface Get<State = unknown> {
  <Result, Args extends unknown[]>(selector: SelectorOn<State, Args, Result>, ...args: Args): Result

  /** Reads one item of a collection, or gives `undefined`. An array is read by index. */
  item<Source extends MaybeCollection>(
    selectCollection: SelectorOn<State, [], Source>,
    // TypeScript checks this once before it has looked at an inline selector.
    id: object extends Source ? unknown : IdOf<NonNullable<Source>, number> | null | undefined,
  ): ItemOf<NonNullable<Source>> | undefined
}

export interface CreateDynamicSelector<State = unknown> {
  <Result, Args extends unknown[], Root extends State = State>(
    compute: (get: Get<Root>, ...args: Args) => Result,
    options?: SelectorOptions<NoInfer<Root>, NoInfer<Result>, NoInfer<Args>>,
  ): MemoizedSelector<Root, Result, Args> & WithResultFunc<[get: Get<Root>, ...args: Args], Result>

  withTypes<RootState extends State>(): CreateDynamicSelector<RootState>
}

/** Makes a selector whose inputs are whatever it read through `get` the last time it ran. */
export const createDynamicSelector: CreateDynamicSelector = /* @__PURE__ */ withTypes(
  function createDynamicSelector(compute: UnknownFunction, given?: SelectorOptions) {
    if (DEV && process.env.NODE_ENV !== 'production') validateOptions(given)
    // Here `inputEqual` compares each read, which the steps do and not the engine.
    const { inputEqual, ...options } = { ...given }
    if (DEV && process.env.NODE_ENV !== 'production' && inputEqual) {
      options.devModeChecks = { inputStabilityCheck: 'never', ...options.devModeChecks }
    }
    const steps = new DynamicReads(withItem, { inputEqual, sharesKeys: !!options.key })
    const memo = new Memo(steps, compute, options)
    const select = selectorOn(memo)
    const bindPlainly = select.for
    const bindRow = createRowBinder(select, steps.mounted, (state, id) => {
      const run = memo.inputsOf(state, [id])
      return { run, sources: sourcesIn(run, select) }
    })
    return Object.assign(select, {
      for: (...args: unknown[]) => (args.length === 1 ? bindRow(args[0]) : bindPlainly(...args)),
    })
  },
)
