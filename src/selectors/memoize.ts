import type { Entry } from '../cache/cache'
import { UNCACHEABLE, stateIdOf } from '../cache/state-id'
import { createWeakCache } from '../cache/weak-map-cache'
import type { Read } from '../checks/observers'
import { isChecking } from '../checks/probe'
import { createEngineProbe, type EngineProbe } from '../checks/engine-probe'
import { DEV } from '../support/env'
import { assertFunction } from '../support/errors'
import {
  NONE,
  callSelector,
  isDraft,
  sameValues,
  type UnknownFunction,
  type Values,
} from '../support/values'
import { bindRow, type Bound, type RowsView } from './binding'
import { settle } from './settle'
import type { MemoizedSelector, SelectorOptions } from './types'

export type UnknownSelector = MemoizedSelector<unknown, unknown, unknown[]>
export type UnknownOptions = SelectorOptions<unknown, unknown, unknown[]>

/** A call's input values. A dynamic selector learns them by computing, and so adds two fields. */
export type Inputs = Values & { reads?: readonly Read[]; result?: unknown }

/** Calls the compute function, and counts the call. */
export type Run = (values: Values) => unknown

/** Gives a call's input values: `entry.inputs` itself, if they have not changed. */
export type ReadInputs = (
  state: unknown,
  args: Values,
  entry: Entry | undefined,
  run: Run,
) => Inputs

const NO_ARGS: Values = []

/** The engine: one entry per key, in front of a history of results by their inputs. */
export function memoize(
  selectors: readonly UnknownFunction[],
  compute: UnknownFunction,
  options: UnknownOptions,
  readInputs: ReadInputs,
): UnknownSelector {
  assertFunction(compute, 'compute')
  const { key: keyOf, inputEqual } = options
  const usesPrevious = !!(inputEqual ?? options.resultEqual ?? options.reconcile)
  let createCache = options.cache?.create ?? createWeakCache
  let probe: EngineProbe
  if (DEV && process.env.NODE_ENV !== 'production') {
    probe = createEngineProbe(selectors, compute, options)
    compute = probe.timeCompute(compute)
    createCache = probe.watchCaches(createCache)
  }
  const perKey = usesPrevious || !!keyOf
  let cache = createCache(perKey)
  let recomputations = 0

  const run: Run = (values) => {
    recomputations++
    if (DEV && process.env.NODE_ENV !== 'production' && isChecking()) recomputations--
    return compute(...values)
  }
  const produce = (inputs: Inputs): unknown => (inputs.reads ? inputs.result : run(inputs))

  const keyFor = (state: unknown, args: Values): Values =>
    keyOf ? [callSelector(keyOf, state, args)] : args

  // A rest parameter would make an array for every call, and cost a fifth of a hit.
  function select(state: unknown, arg?: unknown): unknown {
    const stateId = stateIdOf(state)
    const { root } = cache
    if (arguments.length < 2)
      return root.stateId === stateId ? root.result : lookUp(state, NO_ARGS, stateId)
    // eslint-disable-next-line prefer-rest-params
    return lookUp(state, arguments.length === 2 ? [arg] : [].slice.call(arguments, 1), stateId)
  }

  function lookUp(state: unknown, args: Values, stateId: number): unknown {
    const key = keyFor(state, args)
    const entry = cache.find(key, stateId)
    if (entry.stateId === stateId && (!entry.args || sameValues(entry.args, args)))
      return entry.result

    const cacheable = stateId !== UNCACHEABLE && !args.some(isDraft)
    const inputs = readInputs(state, args, cacheable ? entry : undefined, run)
    if (inputs === entry.inputs) {
      entry.stateId = stateId
      entry.args &&= args
      return entry.result
    }
    if (!cacheable || inputs.some(isDraft)) return produce(inputs)
    return update(entry, key, args, stateId, inputs)
  }

  function update(
    entry: Entry,
    key: Values,
    args: Values,
    stateId: number,
    inputs: Inputs,
  ): unknown {
    // Read before compute runs: it may call this selector again and change the entry.
    const { inputs: lastInputs, result: previous, args: lastArgs } = entry
    let { basis, result } = entry
    // What compute gave is shared by all keys. What a key made of it is that key's alone.
    const shared = cache.recall(inputs)
    const own = usesPrevious ? cache.recall([...inputs, entry]) : shared
    const computed = shared.result === NONE
    if (!basis || !sameValues(basis, inputs, inputEqual)) {
      const earlier = own.result
      const next = computed && earlier === NONE ? produce(inputs) : shared.result
      result = settle(previous, next, earlier, options)
      shared.result = next
      basis = inputEqual && inputs
    }
    own.result = result
    if (DEV && process.env.NODE_ENV !== 'production') {
      // A stand-in's past is another key's.
      const ownPast = keyOf ?? (!lastArgs || sameValues(lastArgs, args))
      probe.changed(inputs, result, lastInputs, ownPast ? previous : NONE)
    }
    if (keyOf ?? lastArgs) entry = cache.keep(key, computed)
    if (keyOf ?? entry.args) entry.args = args
    entry.stateId = stateId
    entry.inputs = inputs
    entry.basis = basis
    return (entry.result = result)
  }

  const selector = DEV && process.env.NODE_ENV !== 'production' ? probe!.observe(select) : select
  const viewOf = (state: unknown): RowsView => ({
    scope: undefined,
    items: { get: (id) => selector(state, id) },
  })
  // V8 puts a function that is assigned to a property straight into its old generation, and with it
  // all that the function holds. Going through a literal makes a short-lived selector much cheaper.
  return Object.assign(selector, {
    for: (...args: unknown[]): Bound =>
      args.length === 1
        ? bindRow(selector, viewOf, args[0])
        : (state) => callSelector(selector, state, args),
    recomputations: () => recomputations,
    forget: (state: unknown, ...args: unknown[]) => cache.forget(keyFor(state, args)),
    clear() {
      cache = createCache(perKey)
    },
  })
}
