import { stateIdOf } from '../cache/state-id'
import { NONE, type UnknownFunction, type Values } from '../support/values'
import {
  beginCall,
  countComputation,
  createTiming,
  currentCall,
  endCall,
  giverOf,
  isChecking,
  rerun,
  timed,
  untimed,
} from './calls'
import {
  observers,
  type Definition,
  type Recomputation,
  type SelectorInfo,
  type SelectorKind,
  type Timing,
} from './events'
import { listeners, type CheckedSelector, type Computation, type MonitorOptions } from './checks'
import { definitionFor, describeFunction, infoOf, mark } from './definition'
import type { CheckFrequency, CheckName } from './settings'

const NOT_TIMED = /* @__PURE__ */ createTiming()

/**
 * A selector gets its monitor when it is created, or none in production, and tells it what happens.
 * The monitor passes that on to the checks and the observers.
 */
export abstract class Monitor implements SelectorInfo, CheckedSelector {
  readonly notes: CheckedSelector['notes'] = {}
  readonly definition: Definition
  /** The computations that checks caused, which a selector leaves out of its count. */
  runsForChecks = 0
  /** Set from the end of a computation until it is reported. */
  protected finished: Timing | undefined = undefined
  protected isFirst = true
  private watchers: WeakMap<object, UnknownFunction> | undefined = undefined

  constructor(
    public kind: SelectorKind,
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
    // Redux Toolkit's adapters use one selector as the compute function of another.
    return (
      given ?? infoOf(work)?.name() ?? (typeof work === 'string' ? work : describeFunction(work))
    )
  }

  inputsText(): string {
    return this.inputs.map((input) => infoOf(input)?.name() ?? String(input)).join('\n')
  }

  computeText(): string {
    return infoOf(this.work)?.computeText() ?? String(this.work)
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

  /** Gives a function that does what `select` does, and lets checks and observers see each call. */
  wrapCall(select: UnknownFunction): UnknownFunction {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    const monitor = this
    // It has two parameters, as `select` does, since `connect` goes by that.
    function monitored(state: unknown, _arg: unknown): unknown {
      monitor.finished = undefined
      /* eslint-disable prefer-rest-params, prefer-spread */
      const args = arguments as unknown as unknown[]
      if (monitor.isWatched())
        for (const listener of listeners.called) listener(monitor, state, [...args].slice(1))
      if (observers.size === 0 || isChecking()) return select.apply(undefined, args)
      const call = beginCall(monitor, state, false)
      try {
        for (const observer of observers) observer.called?.(monitor, call.caller?.owner)
        return (call.result = select.apply(undefined, args))
      } finally {
        endCall(call)
      }
      /* eslint-enable prefer-rest-params, prefer-spread */
    }
    mark(monitored, this)
    return monitored
  }

  /** Runs the compute function, and notes that it has. */
  run(compute: UnknownFunction, values: Values): unknown {
    if (isChecking()) {
      this.runsForChecks++
      return compute(...values)
    }
    const timing = observers.size > 0 ? createTiming() : NOT_TIMED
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
        for (const listener of listeners.sawCollection) listener(this, collection)
      })
    }
    return watchers.get(selectCollection)!
  }

  /** Passes on the computation that has just `finished`. */
  protected computed(computation: Computation): void {
    const timing = this.finished!
    this.finished = undefined
    this.isFirst = false
    for (const listener of listeners.computed) listener(this, computation)
    if (observers.size === 0) return
    const isRepeat = Object.is(computation.result, computation.previousResult)
    if (this.count(computation.state, isRepeat, timing) === 'to report')
      this.report(computation, timing)
  }

  /**
   * After an edit, each of a list's keys may compute only to give what it had. Reporting such a repeat
   * costs far more than computing it, so observers that have seen enough of them may just count it.
   */
  private count(state: unknown, isRepeat: boolean, timing: Timing): 'counted' | 'to report' {
    countComputation()
    const call = currentCall()
    // One call of `.all` computes many items, and each of them counts as a call.
    if (call?.owner === this && call.computations++ > 0)
      for (const observer of observers) observer.called?.(this, undefined)
    if (!isRepeat) return 'to report'
    const stateId = stateIdOf(call ? call.rootState : state)
    for (const observer of observers)
      if (!observer.hasSeenRepeats?.(this, stateId)) return 'to report'
    for (const observer of observers) observer.repeated!(this, stateId, timing)
    return 'counted'
  }

  private report(computation: Computation, { durationMs, ownMs }: Timing): void {
    const { state, previousValues: values, previousResult } = computation
    const reads = computation.reads()
    const call = currentCall()
    const previous = previousResult === NONE ? undefined : { values, result: previousResult }
    const changedInputs: number[] = []
    for (let index = 0; previous && index < reads.length; index++) {
      if (index >= values.length || !Object.is(reads[index]!.value, values[index]))
        changedInputs.push(index)
    }
    // Written out, since a spread here costs more than most computations do.
    const event = {
      state,
      args: computation.args,
      reads,
      result: computation.result,
      rebuiltArgument: computation.rebuiltArgument,
      isNewInstance: computation.isFirst,
      selector: this,
      sources: reads.map((read) => infoOf(read.selector) ?? giverOf(call, read.value)),
      previous,
      changedInputs,
      rootState: call ? call.rootState : state,
      isInRerender: !!call?.isInRerender,
      durationMs,
      ownMs,
    }
    untimed(tellObservers, event)
  }
}

/** A listener may start or stop another. */
function tellObservers(event: Recomputation): void {
  for (const observer of [...observers]) observer.recomputed?.(event)
}
