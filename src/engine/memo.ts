import type { Cache } from '../cache/cache'
import { register, registry } from '../cache/clear-caches'
import { Clock } from '../cache/clock'
import { emptyEntry, type Entry } from '../cache/entry'
import { DRAFT_STATE } from '../cache/state-id'
import { WeakCache } from '../cache/weak-map-cache'
import type { SelectorMonitor } from '../instrument/probe'
import { holdsDraft } from '../support/drafts'
import { assertFunction } from '../support/errors'
import { NONE, callSelector, sameValues } from '../support/values'
import type { UnknownFunction, Values } from '../support/values'
import { createComparer, ownValues, type Comparer } from './comparer'
import type { SelectorOptions } from './options'
import type { Engine, Steps } from './steps'

/** All that a selector remembers. */
type Memory<Inputs> = Cache<Inputs> & { comparer?: Comparer; notes?: unknown }

/** A key's entry, if it has one. */
type Known<Inputs> = Entry<Inputs> | undefined

/** After this many uses of its cache, a selector counts as long-lived, and registers for `clearCaches`. */
const USES_TO_REGISTER = 16

/** The engine behind one selector: an entry for each key, in front of a history of results by their inputs. */
export class Memo<Inputs> implements Engine {
  readonly clock = new Clock()
  /** The entry of calls without arguments, for the fastest hit. */
  plainEntry: Known<Inputs> = undefined
  declare monitor?: SelectorMonitor<Inputs>
  /** The cache is held weakly until the selector registers, and then strongly. clear-caches.ts says why. */
  private strong: Memory<Inputs> | undefined = undefined
  private weak: WeakMap<object, Memory<Inputs>> | undefined = undefined
  private uses = 0
  private runs = 0
  private readonly keyOf: UnknownFunction | undefined

  constructor(
    readonly steps: Steps<Inputs>,
    readonly resultFunc: UnknownFunction,
    readonly options: SelectorOptions = {},
  ) {
    assertFunction(resultFunc, 'compute')
    this.keyOf = options.key
  }

  get cache(): Memory<Inputs> {
    if (this.strong) return this.strong
    const { steps, clock } = this
    const weak = this.weak?.get(registry.key)
    const cache = weak ?? this.options.cache?.create(steps, clock) ?? new WeakCache(steps, clock)
    if (++this.uses === USES_TO_REGISTER && !register(this)) this.uses = 0
    if (this.uses < USES_TO_REGISTER)
      this.weak = weak ? this.weak : new WeakMap().set(registry.key, cache)
    else [this.strong, this.weak] = [cache as Memory<Inputs>, undefined]
    return cache as Memory<Inputs>
  }

  call(state: unknown, args: Values, stateId: number): unknown {
    const { steps } = this
    if (stateId === DRAFT_STATE || args.some(holdsDraft))
      return steps.compute(steps.readInputs(state, args, undefined, this), this)

    // 1. If the key has been read on this state, that is all.
    const key = this.keyFor(state, args)
    let entry = this.entryFor(key, stateId)
    if (entry?.stateId === stateId && (!this.keyOf || sameValues(entry.keyArgs!, args)))
      return entry.result

    // 2. The inputs are read. If none has changed, neither has the result.
    const inputs = steps.readInputs(state, args, entry?.inputs, this)
    if (!entry || inputs !== entry.inputs) {
      if (steps.holdsDraft(inputs, this)) return steps.compute(inputs, this)
      const before = this.monitor && entry && { ...entry }
      entry = this.update(key, entry, inputs)
      this.monitor?.inputsChanged(state, args, inputs, entry.result, before)
    }
    entry.stateId = stateId
    if (this.keyOf) entry.keyArgs = args
    return entry.result
  }

  /** Stores in a key's entry the result for its new inputs. */
  private update(key: Values, before: Known<Inputs>, inputs: Inputs): Entry<Inputs> {
    const { steps, cache, options } = this
    const { history } = cache
    const compares = options.inputEqual ?? options.resultEqual ?? options.reconcile
    const comparer = compares && (cache.comparer ??= createComparer(history, options))

    // 3. The history may have a result for these values. Otherwise it is computed.
    const values = steps.valuesIn(inputs)
    const known = history.recall(values)
    const previous = before ? before.result : NONE
    const plainResult = comparer && this.result.bind(this, key, inputs, known, previous)
    const outcome = comparer?.choose(key, before, values, plainResult!)
    const result = outcome ? outcome.result : this.result(key, inputs, known, previous)

    // 4. The entry is written last, so that an error leaves it as it was. It is temporary if the
    // history had the result, unless an option compares results or chooses the key.
    const entry = before ?? cache.addEntry(key, known !== NONE && !comparer && !this.keyOf)
    const oldValues = entry.inputs && steps.valuesIn(entry.inputs)
    entry.inputs = inputs
    entry.result = result
    entry.basis = outcome?.basis
    if (oldValues) history.supersede(entry, oldValues, values)
    if (comparer) {
      const own = ownValues(values, key, entry)
      history.remember(own, result)
      if (oldValues) history.supersede(entry, ownValues(oldValues, key, entry), own)
    }
    return entry
  }

  private result(key: Values, inputs: Inputs, known: unknown, previous: unknown): unknown {
    if (known !== NONE) return known
    const { steps } = this
    const values = steps.valuesIn(inputs)
    const result = steps.compute(inputs, this, previous)
    // After an edit, a lookup such as `(table, id) => table[id]` is unchanged for all keys but one. The
    // history skips those: no other key has these inputs, and computing again returns the same value.
    const isRepeat =
      result === previous && !steps.reusesResults && key.length > 0 && values.includes(key[0])
    if (!isRepeat) this.cache.history.remember(values, result)
    return result
  }

  /** Finds a key's entry. It also counts the state, and releases what has expired by then. */
  entryFor(key: Values, stateId: number): Known<Inputs> {
    const isNewGeneration = this.clock.advance(stateId)
    if (key.length === 0 && this.plainEntry && !isNewGeneration) return this.plainEntry
    const { cache } = this
    const entry = cache.findEntry(key)
    if (key.length === 0 && cache === this.strong && !this.options.cache?.maxSize)
      this.plainEntry = entry
    if (isNewGeneration) {
      cache.history.age(entry?.inputs ? this.steps.valuesIn(entry.inputs) : undefined)
      cache.age?.()
      cache.comparer?.age()
    }
    return entry
  }

  keyFor(state: unknown, args: Values): Values {
    return this.keyOf ? [callSelector(this.keyOf, state, args)] : args
  }

  run(values: Values): unknown {
    const { resultFunc } = this
    this.runs++
    return this.monitor ? this.monitor.run(resultFunc, values) : resultFunc(...values)
  }

  recomputations(): number {
    return this.runs - (this.monitor?.runsForChecks ?? 0)
  }

  forget(state: unknown, ...args: unknown[]): void {
    const { cache } = this
    const key = this.keyFor(state, args)
    const entry = cache.findEntry(key)
    this.monitor?.forgot(key)
    cache.comparer = cache.notes = this.plainEntry = undefined
    if (!entry) return
    const values = entry.inputs && this.steps.valuesIn(entry.inputs)
    if (values) cache.history.forget(values)
    if (values) cache.history.forget(ownValues(values, key, entry))
    cache.removeEntry?.(entry)
    emptyEntry(entry)
  }

  clear(): void {
    this.strong = this.weak = this.plainEntry = undefined
  }
}
