import type { Cache, Entry } from '../cache/cache'
import { stateIdOf } from '../cache/state-id'
import { createWeakCache } from '../cache/weak-map-cache'
import { createEngineProbe, type EngineProbe } from '../checks/engine-probe'
import { DEV } from '../support/env'
import { assertFunction, assertInputs } from '../support/errors'
import {
  NONE,
  callSelector,
  isDraft,
  sameValues,
  type UnknownFunction,
  type Values,
} from '../support/values'
import { bindRow, type Bound } from './binding'
import { readEach, type Inputs, type ReadInputs, type Run } from './read-inputs'
import { settle } from './settle'
import type { MemoizedSelector, SelectorOptions } from './types'

type UnknownSelector = MemoizedSelector<unknown, unknown, unknown[]>
export type UnknownOptions = SelectorOptions<unknown, unknown, unknown[]>

/** The engine: one entry per key, in front of a history of results by their inputs. */
export const memoize = (
  selectors: readonly UnknownFunction[],
  compute: UnknownFunction,
  options: UnknownOptions,
  readInputs: ReadInputs = readEach,
): UnknownSelector => {
  assertInputs(selectors)
  assertFunction(compute, 'compute')
  const { key: keyOf, inputEqual } = options
  const usesPrevious = inputEqual ?? options.resultEqual ?? options.reconcile
  let createCache = options.cache?.create ?? createWeakCache
  let cache: Cache
  let root: Entry
  let recomputations = 0
  let probe: EngineProbe

  const clear = (): void => {
    cache = createCache(!!(usesPrevious ?? keyOf))
    root = cache.root
  }

  const run: Run = (inputs) => {
    if (inputs.reads) return inputs.result
    recomputations++
    return compute(...inputs)
  }

  const keyFor = (state: unknown, args: Values): Values =>
    keyOf ? [callSelector(keyOf, state, args)] : args

  const update = (entry: Entry, key: Values, stateId: number, inputs: Inputs): Entry => {
    // Read before compute runs: it may call this selector again and change the entry.
    let { result, basis } = entry
    // What compute gave is shared by all keys. What a key made of it is that key's alone.
    const shared = cache.recall(inputs)
    const own = usesPrevious ? cache.recall([...inputs, entry]) : shared
    const computed = shared.result === NONE
    if (!basis || !sameValues(basis, inputs, inputEqual)) {
      const earlier = own.result
      const next = computed && earlier === NONE ? run(inputs) : shared.result
      result = settle(result, next, earlier, options)
      shared.result = next
      basis = inputEqual && inputs
    }
    if (DEV && process.env.NODE_ENV !== 'production') probe.changed(entry, key, inputs, result)
    entry = cache.entryFor(key, stateId, computed)
    entry.inputs = inputs
    entry.basis = basis
    entry.result = own.result = result
    return entry
  }

  const lookUp = (state: unknown, args: Values, stateId: number | undefined): unknown => {
    const key = keyFor(state, args)
    // Going straight to the root makes a graph of selectors a tenth faster.
    let entry = key.length === 0 && !root.args ? root : cache.entryFor(key, stateId)
    if (entry.stateId !== stateId || (entry.args && !sameValues(entry.args, args))) {
      const cacheable = stateId && !args.some(isDraft)
      const inputs = readInputs(state, args, cacheable ? entry : undefined, selectors, run)
      if (!cacheable) return run(inputs)
      if (inputs !== entry.inputs) {
        if (inputs.some(isDraft)) return run(inputs)
        entry = update(entry, key, stateId, inputs)
      }
      if (keyOf ?? entry.args) entry.args = args
      entry.stateId = stateId
    }
    return entry.result
  }

  // A rest parameter would make an array for every call, and make a hit nearly twice as slow.
  let select = function (state: unknown, arg?: unknown): unknown {
    const stateId = stateIdOf(state)
    const count = arguments.length - 1
    if (count < 1 && root.stateId === stateId) return root.result
    // eslint-disable-next-line prefer-rest-params
    const args = count < 1 ? [] : count === 1 ? [arg] : [].slice.call(arguments, 1)
    return lookUp(state, args, stateId)
  }

  if (DEV && process.env.NODE_ENV !== 'production') {
    probe = createEngineProbe(selectors, compute, options)
    compute = probe.watchCompute(compute, () => recomputations--)
    createCache = probe.watchCaches(createCache)
    select = probe.observe(select)
  }
  clear()

  // Named first, since V8 allocates `a.b = () => ...` as long-lived, with all that it holds.
  // Object.assign avoids that too, but makes creating a selector half again as slow.
  const bindTo = (...args: unknown[]): Bound =>
    args.length === 1 ? bindRow(select, args[0]) : (state) => callSelector(select, state, args)
  const countRuns = (): number => recomputations
  const forget: UnknownFunction = (state, ...args) => cache.forget(keyFor(state, args))
  const selector = select as UnknownSelector
  selector.for = bindTo
  selector.recomputations = countRuns
  selector.forget = forget
  selector.clear = clear
  return selector
}
