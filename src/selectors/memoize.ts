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

  function select(state: unknown, ...args: unknown[]): unknown {
    const stateId = stateIdOf(state)
    const { root } = cache
    return args.length === 0 && root.stateId === stateId ? root.result : lookUp(state, args, stateId)
  }

  function lookUp(state: unknown, args: Values, stateId: number): unknown {
    const key = keyFor(state, args)
    let entry = cache.find(key, stateId)
    // Read before any user code runs: it may call this selector again and change the entry.
    const { inputs: lastInputs, result: previous, args: lastArgs } = entry
    const sameCall = !lastArgs || sameValues(lastArgs, args)
    if (entry.stateId === stateId && sameCall) return previous

    let { basis, result } = entry
    const cacheable = stateId !== UNCACHEABLE && !args.some(isDraft)
    const inputs = readInputs(state, args, cacheable ? entry : undefined, run)
    if (inputs !== lastInputs) {
      if (!cacheable || inputs.some(isDraft)) return produce(inputs)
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
        probe.changed(inputs, result, lastInputs, sameCall || keyOf ? previous : NONE)
      }
      if (keyOf ?? lastArgs) entry = cache.keep(key, computed)
    }
    entry.basis = basis
    entry.stateId = stateId
    if (keyOf ?? entry.args) entry.args = args
    entry.inputs = inputs
    return (entry.result = result)
  }

  const selector = (DEV && process.env.NODE_ENV !== 'production' ? probe!.observe(select) : select) as UnknownSelector
  selector.for =
    (...args) =>
    (state) =>
      callSelector(selector, state, args)
  selector.recomputations = () => recomputations
  selector.forget = (state, ...args) => cache.forget(keyFor(state, args))
  selector.clear = () => {
    cache = createCache(perKey)
  }
  return selector
}
