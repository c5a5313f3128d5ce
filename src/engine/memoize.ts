import type { Cache, Entry } from '../cache/cache'
import { recall, remember } from '../cache/history'
import { stateIdOf } from '../cache/state-id'
import { countEntries, createWeakCache } from '../cache/weak-map-cache'
import { SelectorMonitor } from '../checks/selector-monitor'
import { holdsDraft } from '../support/drafts'
import { DEV } from '../support/env'
import { assertFunction } from '../support/errors'
import {
  NONE,
  callSelector,
  sameValues,
  type UnknownFunction,
  type Values,
} from '../support/values'
import { createComparer, type Comparer } from './comparer'
import type { SelectorOptions } from './options'
import { bindArguments, type RowSelector } from './rows'
import type { Run, Steps } from './steps'

export interface Memoized {
  (state: unknown, ...args: unknown[]): unknown
  for(...args: unknown[]): RowSelector
  recomputations(): number
  forget(state: unknown, ...args: unknown[]): void
  clear(): void
  resultFunc: UnknownFunction
}

/** The engine: one entry for each key, in front of a history of results by their inputs. */
export const memoize = <Inputs>(
  steps: Steps<Inputs>,
  resultFunc: UnknownFunction,
  options: SelectorOptions,
): Memoized => {
  assertFunction(resultFunc, 'compute')
  const keyOf = options.key
  const compares = options.inputEqual || options.resultEqual || options.reconcile
  let cache: Cache<Inputs>
  let root: Entry<Inputs> | undefined
  let comparer: Comparer | undefined
  let monitor: SelectorMonitor<Inputs> | undefined
  let runs = 0

  // A rest parameter would make an array for every call, and make a hit nearly twice as slow. The
  // second parameter also tells react-redux's `connect` to pass props.
  let select = function (state: unknown, arg?: unknown): unknown {
    const stateId = stateIdOf(state)
    const count = arguments.length
    if (count < 2 && root?.stateId === stateId) return root.result
    // eslint-disable-next-line prefer-rest-params
    const args = count < 2 ? [] : count < 3 ? [arg] : [].slice.call(arguments, 1)
    return call(state, args, stateId)
  }

  const call = (state: unknown, args: Values, stateId: number): unknown => {
    // 1. If the key has been read on this state, that is all. A draft bypasses every cache.
    const cacheable = stateId > 0 && !args.some(holdsDraft)
    const key = keyFor(state, args)
    let entry = cacheable ? entryFor(key, stateId) : undefined
    if (entry?.stateId === stateId && (!keyOf || sameValues(entry.keyArgs!, args)))
      return entry.result

    // 2. The inputs are read. If none has changed, the result stands.
    const inputs = steps.readInputs(state, args, entry?.inputs, run)
    if (!entry || inputs !== entry.inputs) {
      const values = steps.valuesIn(inputs)
      if (!cacheable || values.some(holdsDraft)) return steps.compute(inputs, run, NONE)

      // 3. The history may have a result for these values. Otherwise it is computed.
      cache.passTime?.(stateId)
      const known = recall(cache.history, values)
      const outcome = comparer?.(
        key,
        entry,
        values,
        resultFor.bind(null, key, entry, inputs, known),
      )
      const result = outcome ? outcome.result : resultFor(key, entry, inputs, known)
      if (DEV && process.env.NODE_ENV !== 'production') {
        monitor?.inputsChanged(state, args, inputs, result, entry)
      }

      // 4. The entry is written last, so that an error leaves it as it was.
      entry ??= cache.addEntry(key, known === NONE || !!(compares || keyOf))
      entry.inputs = inputs
      entry.result = result
      entry.basis = outcome?.basis
      // What a key made of these values is its own, so the history has it under the entry too.
      if (compares) remember(cache.history, [...values, entry], result)
    }
    entry.stateId = stateId
    if (keyOf) entry.keyArgs = args
    return entry.result
  }

  const entryFor = (key: Values, stateId: number): Entry<Inputs> | undefined => {
    // Going straight to the root makes a graph of selectors a tenth faster.
    if (key.length === 0 && root?.stateId) return root
    cache.passTime?.(stateId)
    return cache.findEntry(key)
  }

  const resultFor = (
    key: Values,
    entry: Entry | undefined,
    inputs: Inputs,
    known: unknown,
  ): unknown => {
    if (known !== NONE) return known
    const previous = entry ? entry.result : NONE
    const values = steps.valuesIn(inputs)
    const result = steps.compute(inputs, run, previous)
    // After an edit, a lookup such as `(table, id) => table[id]` gives all keys but one what they
    // had. That needs no record: no other key has those values, and this one would find it again.
    const isRepeat = result === previous && !steps.reusesResults && values.includes(key[0] ?? NONE)
    if (!isRepeat) remember(cache.history, values, result)
    return result
  }

  let run: Run = (values) => {
    runs++
    return resultFunc(...values)
  }

  const keyFor = (state: unknown, args: Values): Values =>
    keyOf ? [callSelector(keyOf, state, args)] : args

  let forget = (state: unknown, ...args: unknown[]): void => {
    const entry = cache.findEntry(keyFor(state, args))
    if (entry?.inputs) {
      const values = steps.valuesIn(entry.inputs)
      remember(cache.history, [...values, entry], NONE)
      remember(cache.history, values, NONE)
    }
    if (entry) cache.removeEntry(entry)
    comparer = compares && createComparer(cache.history, options)
  }

  const clear = (): void => {
    cache = (options.cache?.create ?? createWeakCache)() as Cache<Inputs>
    root = cache.root
    comparer = compares && createComparer(cache.history, options)
  }

  const bindTo = (...args: unknown[]): RowSelector => bindArguments(select, args)
  let recomputations = (): number => runs

  if (DEV && process.env.NODE_ENV !== 'production') {
    monitor = new SelectorMonitor(steps, resultFunc, options, {
      keyFor,
      pastOf: (key) => cache.findEntry(key),
      size: () => countEntries(cache),
    })
    select = monitor.wrapCall(select)
    forget = monitor.wrapForget(forget)
    run = monitor.wrapRun(run)
    recomputations = monitor.wrapCount(recomputations)
  }
  clear()

  // Named first, since V8 allocates `a.b = () => ...` as long-lived, with all that it holds.
  // Object.assign avoids that too, but makes creating a selector half again as slow.
  const selector = select as Memoized
  selector.for = bindTo
  selector.recomputations = recomputations
  selector.forget = forget
  selector.clear = clear
  selector.resultFunc = resultFunc
  return selector
}
