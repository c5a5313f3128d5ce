import type { Cache } from '../cache/cache'
import { createWeakCache } from '../cache/weak-map-cache'
import { validateOptions } from '../checks/options'
import { memoize } from '../engine/memoize'
import type { SelectorOptions } from '../engine/options'
import { DynamicReads, type Recording, type UnknownGet } from '../selectors/dynamic-reads'
import type { MemoizedSelector, WithResultFunc } from '../selectors/types'
import { DEV } from '../support/env'
import { assertFunction } from '../support/errors'
import type { UnknownFunction } from '../support/values'
import { withTypes } from '../support/with-types'
import { itemReaderOf } from './item-reader'
import { createRowBinder } from './joined-rows'
import type { IdOf, ItemOf, MaybeCollection } from './types'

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

function withItem(get: UnknownGet): UnknownGet {
  function item(selectCollection: UnknownFunction, id: unknown): unknown {
    assertFunction(selectCollection, 'the collection selector given to get.item')
    return get(itemReaderOf(selectCollection), id)
  }
  return Object.assign(get, { item })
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
    const steps = new DynamicReads(withItem, inputEqual, !!options.key)
    const { mounted } = steps
    const policy = options.cache
    let cache: Cache
    function create(): Cache {
      mounted.clear()
      cache = (policy?.create ?? createWeakCache)()
      return cache
    }
    const select = memoize(steps, compute, { ...options, cache: { ...policy, create } })
    const { for: bindPlainly, forget } = select

    function recordingOf(state: unknown, id: unknown): Recording | undefined {
      select(state, id)
      return cache.findEntry([options.key ? options.key(state, id) : id])?.inputs as
        Recording | undefined
    }
    const bindRow = createRowBinder({ select, recordingOf, mounted })

    return Object.assign(select, {
      for: (...args: unknown[]) => (args.length === 1 ? bindRow(args[0]) : bindPlainly(...args)),
      forget(state: unknown, ...args: unknown[]): void {
        mounted.delete(args[0])
        forget(state, ...args)
      },
    })
  },
)
