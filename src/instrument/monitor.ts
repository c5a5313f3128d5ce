import type { UnknownFunction, Values } from '../support/values'
import { currentCall, isChecking, isObserved, observeCall, rerun } from './calls'
import { listeners, type CheckedSelector, type MonitorOptions } from './checks'
import { definitionFor, describeFunction, mark, placeOf } from './definition'
import { observers, type Computation, type Definition, type SelectorKind } from './events'
import { Sampler } from './sampler'
import type { CheckFrequency, CheckName } from './settings'
import { timed, untimed, type Timing } from './timing'

const NOT_TIMED: Timing = { durationMs: 0, ownMs: 0 }

/**
 * A selector gets its monitor when it is created, or none in production, and tells it what happens.
 * The monitor passes that on to the checks and the observers.
 */
export abstract class Monitor implements CheckedSelector {
  readonly notes: CheckedSelector['notes'] = {}
  readonly definition: Definition
  /** The computations that checks caused, which a selector leaves out of its count. */
  runsForChecks = 0
  /** Set from the end of a computation until it is reported. */
  protected finished: Timing | undefined = undefined
  protected isFirst = true
  private sampler: Sampler | undefined = undefined
  private watchers: WeakMap<object, UnknownFunction> | undefined = undefined

  constructor(
    public kind: CheckedSelector['kind'],
    public work: UnknownFunction | string,
    readonly inputs: readonly UnknownFunction[],
    readonly options: MonitorOptions,
  ) {
    this.definition = definitionFor(options)
  }

  abstract cacheSize(): number
  abstract cachedFor(state: unknown, args: Values): [key: Values, values: Values | undefined]

  name(): string {
    const { definition, work } = this
    const given = definition.name ?? definition.site?.name
    return given ?? (typeof work === 'string' ? work : describeFunction(work))
  }

  title(): string {
    const { site } = this.definition
    return site ? `${this.name()} (${placeOf(site)})` : this.name()
  }

  settingOf(check: CheckName): CheckFrequency | undefined {
    return this.options.devModeChecks?.[check]
  }

  warned(): Set<CheckName> {
    const holder: Definition = this.definition.site ?? this.definition
    return (holder.warned ??= new Set())
  }

  /** Says what the user sees the selector as. For a group, returns a key function that checks see. */
  describe(kind: SelectorKind, work: UnknownFunction | string): UnknownFunction | undefined {
    this.kind = kind
    this.work = work
    if (kind !== 'group') return undefined
    return (item, ...params) => {
      const key = (work as UnknownFunction)(item, ...params)
      for (const listener of listeners.madeGroupKey) listener(this, key, item, params)
      return key
    }
  }

  gotExtraArguments(): void {
    for (const listener of listeners.gotExtraArguments) listener(this)
  }

  /** Whether any check wants to see each call. */
  isWatched(): boolean {
    for (const watches of listeners.watchesCalls) if (watches(this)) return !isChecking()
    return false
  }

  /** Returns a function that does what `select` does, and lets checks and observers see each call. */
  wrapCall(select: UnknownFunction): UnknownFunction {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    const monitor = this
    // It has two parameters, as `select` does, since `connect` goes by that.
    function monitored(state: unknown, _arg: unknown): unknown {
      monitor.finished = undefined
      /* eslint-disable prefer-rest-params, prefer-spread */
      const args = arguments as unknown as unknown[]
      if (monitor.isWatched()) {
        const rest = [...args].slice(1)
        untimed(() => listeners.called.forEach((listener) => listener(monitor, state, rest)))
      }
      if (!isObserved()) return select.apply(undefined, args)
      for (const observer of observers) observer.called?.(monitor, currentCall()?.owner)
      return monitor.observe(select, args)
      /* eslint-enable prefer-rest-params, prefer-spread */
    }
    mark(monitored, this)
    return monitored
  }

  protected observe(select: UnknownFunction, args: Values): unknown {
    return observeCall(this, select, args, (this.sampler ??= new Sampler()))
  }

  /** Runs the compute function, and notes that it has. */
  run(compute: UnknownFunction, values: Values): unknown {
    if (isChecking()) {
      this.runsForChecks++
      return compute(...values)
    }
    if (this.isWatched())
      untimed(() => listeners.computing.forEach((listener) => listener(this, values)))
    const timing = observers.size > 0 ? { durationMs: 0, ownMs: 0 } : NOT_TIMED
    const result = timing === NOT_TIMED ? compute(...values) : timed(timing, compute, values)
    this.finished = timing
    return result
  }

  /** A selector that only shows a collection to the checks. There is one for each collection. */
  watcherOf(selectCollection: UnknownFunction): UnknownFunction {
    const watchers = (this.watchers ??= new WeakMap())
    if (!watchers.has(selectCollection)) {
      watchers.set(selectCollection, (state) => {
        const collection = rerun(selectCollection, state, [])
        untimed(() => listeners.sawCollection.forEach((listener) => listener(this, collection)))
      })
    }
    return watchers.get(selectCollection)!
  }

  /** Passes on the computation that has just `finished`. */
  protected computed(computation: Computation): void {
    const timing = this.finished!
    this.finished = undefined
    this.isFirst = false
    const check = (): void => listeners.computed.forEach((listener) => listener(this, computation))
    // Checks do real work on a first computation, and where they watch calls.
    if (observers.size > 0 && (computation.isFirst || this.isWatched())) untimed(check)
    else check()
    if (observers.size === 0) return
    const call = currentCall()
    // One call of `.all` computes many items, and each of them counts as a call.
    if (call?.owner === this && call.computations++ > 0)
      for (const observer of observers) observer.called?.(this, undefined)
    // A listener may start or stop another.
    untimed(() => [...observers].forEach((one) => one.computed?.(this, computation, timing, call)))
  }
}
