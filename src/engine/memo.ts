import type { Cache, Entry } from '../cache/cache'
import { DRAFT_STATE, stateIdOf } from '../cache/state-id'
import { WeakCache } from '../cache/weak-map-cache'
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
import { createComparer, ownValues, type Comparer } from './comparer'
import type { SelectorOptions } from './options'
import type { Runner, Steps } from './steps'

/** The engine behind one selector: an entry for each key, in front of a history of results by their inputs. */
export class Memo<Inputs> implements Runner {
  cache!: Cache<Inputs>
  /** The entry of calls without arguments, while there have been no others. */
  onlyEntry: Entry<Inputs> | undefined = undefined
  private comparer: Comparer | undefined = undefined
  private runs = 0
  private readonly keyOf: UnknownFunction | undefined
  declare readonly monitor?: SelectorMonitor<Inputs>

  constructor(
    private readonly steps: Steps<Inputs>,
    readonly resultFunc: UnknownFunction,
    private readonly options: SelectorOptions,
  ) {
    assertFunction(resultFunc, 'compute')
    this.keyOf = options.key
    this.clear()
    if (DEV && process.env.NODE_ENV !== 'production')
      this.monitor = new SelectorMonitor(steps, resultFunc, options, this)
  }

  call(state: unknown, args: Values, stateId: number): unknown {
    const { steps, cache } = this
    if (stateId === DRAFT_STATE || args.some(holdsDraft))
      return this.computeOnDraft(steps.readInputs(state, args, undefined, this))

    // 1. If the key has been read on this state, that is all.
    const key = this.keyFor(state, args)
    let entry = this.entryFor(key, stateId)
    if (entry?.stateId === stateId && (!this.keyOf || sameValues(entry.keyArgs!, args)))
      return entry.result

    const entriesInUse = entry ? 1 : 0
    cache.running += entriesInUse
    try {
      // 2. The inputs are read. If none has changed, the result stands.
      const inputs = steps.readInputs(state, args, entry?.inputs, this)
      if (!entry || inputs !== entry.inputs) {
        if (steps.holdsDraft(inputs)) return this.computeOnDraft(inputs)
        cache.passTime?.(stateId)
        entry = this.update(key, entry, inputs, state, args)
      }
    } finally {
      cache.running -= entriesInUse
    }
    entry.stateId = stateId
    if (this.keyOf) entry.keyArgs = args
    return entry.result
  }

  /** Gives a key the result for its new inputs. */
  private update(
    key: Values,
    before: Entry<Inputs> | undefined,
    inputs: Inputs,
    state: unknown,
    args: Values,
  ): Entry<Inputs> {
    const { steps, cache, comparer } = this
    const { history } = cache

    // 3. The history may have a result for these values. Otherwise it is computed.
    const values = steps.valuesIn(inputs)
    const known = history.recall(values)
    const outcome = comparer?.(
      key,
      before,
      values,
      this.resultFor.bind(this, key, before, inputs, known),
    )
    const result = outcome ? outcome.result : this.resultFor(key, before, inputs, known)
    if (DEV && process.env.NODE_ENV !== 'production')
      this.monitor?.inputsChanged(state, args, inputs, result, before)

    // 4. The entry is written last, so that an error leaves it as it was. One that only repeats the
    // history need not last, unless the key has a past of its own.
    const isWorthKeeping = known === NONE || !!comparer || !!this.keyOf
    const entry = before ?? this.addEntry(key, isWorthKeeping)
    const left = entry.inputs && steps.valuesIn(entry.inputs)
    if (left) steps.moveOn?.(entry.inputs!, inputs)
    entry.inputs = inputs
    entry.result = result
    entry.basis = outcome?.basis
    if (left) history.moveOn(entry, left, values)
    if (comparer) {
      const own = ownValues(values, key, entry)
      history.remember(own, result)
      if (left) history.moveOn(entry, ownValues(left, key, entry), own)
    }
    return entry
  }

  private resultFor(
    key: Values,
    entry: Entry<Inputs> | undefined,
    inputs: Inputs,
    known: unknown,
  ): unknown {
    if (known !== NONE) return known
    const { steps } = this
    const previous = entry ? entry.result : NONE
    const values = steps.valuesIn(inputs)
    const result = steps.compute(inputs, this, entry)
    // After an edit, a lookup such as `(table, id) => table[id]` gives all keys but one what they
    // had. That needs no record: no other key has those values, and this one would find it again.
    const isRepeat =
      result === previous && !steps.reusesResults && key.length > 0 && values.includes(key[0])
    if (!isRepeat) this.cache.history.remember(values, result)
    return result
  }

  private computeOnDraft(inputs: Inputs): unknown {
    const { steps } = this
    return steps.computeOnDraft ? steps.computeOnDraft(inputs, this) : steps.compute(inputs, this)
  }

  private entryFor(key: Values, stateId: number): Entry<Inputs> | undefined {
    // With no other key to age, this makes a graph of selectors a tenth faster.
    if (key.length === 0 && this.onlyEntry?.stateId) return this.onlyEntry
    this.cache.passTime?.(stateId)
    return this.cache.findEntry(key)
  }

  private addEntry(key: Values, lasting: boolean): Entry<Inputs> {
    if (key.length > 0) this.onlyEntry = undefined
    return this.cache.addEntry(key, lasting)
  }

  keyFor(state: unknown, args: Values): Values {
    return this.keyOf ? [callSelector(this.keyOf, state, args)] : args
  }

  /** What a call that has just been made read, unless it met a draft. */
  inputsOf(state: unknown, args: Values): Inputs | undefined {
    const entry = this.cache.findEntry(this.keyFor(state, args))
    return entry?.stateId === stateIdOf(state) ? entry.inputs : undefined
  }

  run(values: Values): unknown {
    const { resultFunc } = this
    this.runs++
    if (DEV && process.env.NODE_ENV !== 'production' && this.monitor)
      return this.monitor.run(resultFunc, values)
    return resultFunc(...values)
  }

  recomputations(): number {
    if (DEV && process.env.NODE_ENV !== 'production' && this.monitor)
      return this.runs - this.monitor.runsForChecks
    return this.runs
  }

  forget(state: unknown, ...args: unknown[]): void {
    const { cache, steps } = this
    const key = this.keyFor(state, args)
    if (DEV && process.env.NODE_ENV !== 'production') this.monitor?.forgot(key)
    const entry = cache.findEntry(key)
    if (entry?.inputs) {
      const values = steps.valuesIn(entry.inputs)
      cache.history.forget(values)
      cache.history.forget(ownValues(values, key, entry))
    }
    if (entry) cache.removeEntry(entry)
    steps.forget?.(args)
    this.comparer = createComparer(cache.history, this.options)
  }

  clear(): void {
    const { steps, options } = this
    steps.forget?.()
    this.startWith(options.cache?.create(steps) ?? new WeakCache(steps))
  }

  startWith(cache: Cache): void {
    this.cache = cache as Cache<Inputs>
    this.onlyEntry = this.cache.root
    this.comparer = createComparer(cache.history, this.options)
  }
}
