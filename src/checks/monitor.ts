import { stateIdOf } from '../cache/state-id'
import { NONE, type Equal, type UnknownFunction, type Values } from '../support/values'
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
  type Timing,
} from './calls'
import { definitionFor, describeFunction, infoOf, mark, type Definition } from './definition'
import {
  observers,
  type Read,
  type Recomputation,
  type SelectorInfo,
  type SelectorKind,
} from './events'
import { createMutationCheck } from './mutation'
import {
  frequencyOf,
  globalChecks,
  type CheckFrequency,
  type CheckName,
  type DevModeChecks,
} from './settings'
import { Warner } from './warner'

export interface MonitorOptions {
  name?: string
  inputEqual?: Equal
  devModeChecks?: DevModeChecks
}

export interface Computation {
  state: unknown
  args: Values
  reads: readonly Read[]
  result: unknown
  /** The key's earlier input values, where they are still known, and its earlier result or `NONE`. */
  previousValues: Values
  previousResult: unknown
  rebuiltArgument: boolean
  isNewInstance: boolean
}

const NOT_TIMED = /* @__PURE__ */ createTiming()

/**
 * The seam between a selector and all development code. A selector gets its monitor when it is
 * created, or none in production, and tells it what happens. Nothing here reaches into a cache.
 */
export abstract class Monitor extends Warner implements SelectorInfo {
  readonly definition: Definition
  /** The computations that checks caused, which a selector leaves out of its count. */
  runsForChecks = 0
  /** Set from the end of a computation until it is reported. */
  protected finished: Timing | undefined = undefined
  private checkMutation: ((values: Values) => void) | undefined = undefined
  private collectionChecks: WeakMap<object, (state: unknown) => void> | undefined = undefined

  constructor(
    public kind: SelectorKind,
    /** The user's function that does the work, or words for it where there is none. */
    public work: UnknownFunction | string,
    readonly inputs: readonly UnknownFunction[],
    readonly options: MonitorOptions,
  ) {
    super()
    this.definition = definitionFor(options)
  }

  abstract cacheSize(): number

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

  protected frequencyOf(check: CheckName): CheckFrequency {
    return frequencyOf(check, this.options.devModeChecks)
  }

  protected warned(): Set<CheckName> {
    const holder: Definition = this.definition.site ?? this.definition
    return (holder.warned ??= new Set())
  }

  /** Whether there is anything to do before a call. This is asked on every one, so it must be quick. */
  protected abstract checksCalls(): boolean
  protected abstract checkCall(state: unknown, args: Values): void

  /** Gives a function that does what `select` does, and lets checks and observers see each call. */
  wrapCall(select: UnknownFunction): UnknownFunction {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    const monitor = this
    // It has two parameters, as `select` does, since `connect` goes by that.
    function monitored(state: unknown, _arg: unknown): unknown {
      monitor.finished = undefined
      /* eslint-disable prefer-rest-params, prefer-spread */
      const args = arguments as unknown as unknown[]
      if (monitor.checksCalls() && !isChecking()) monitor.checkCall(state, [...args].slice(1))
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

  protected watchesMutation(): boolean {
    const frequency = this.options.devModeChecks?.mutationCheck ?? globalChecks.mutationCheck
    return frequency !== undefined && this.shouldWatch('mutationCheck') && !isChecking()
  }

  protected lookForMutation(values: Values): void {
    this.checkMutation ??= createMutationCheck(this)
    this.checkMutation(values)
  }

  /** A selector that only looks for changes in place in a collection, if that check is on. */
  mutationCheckOf(selectCollection: UnknownFunction): ((state: unknown) => void) | undefined {
    if (!this.watchesMutation()) return undefined
    const checks = (this.collectionChecks ??= new WeakMap())
    if (!checks.has(selectCollection)) {
      checks.set(selectCollection, (state) =>
        this.lookForMutation([rerun(selectCollection, state, [])]),
      )
    }
    return checks.get(selectCollection)
  }

  /**
   * After an edit, each of a list's keys may compute only to give what it had. Reporting such a repeat
   * costs far more than computing it, so observers that have seen enough of them may just count it.
   */
  protected count(state: unknown, isRepeat: boolean, timing: Timing): 'counted' | 'to report' {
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

  protected report(computation: Computation, { durationMs, ownMs }: Timing): void {
    const { state, reads, previousValues: values, previousResult } = computation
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
      isNewInstance: computation.isNewInstance,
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

/** For a creator whose compute function is its own: says what the user sees the selector as. */
export function describe(
  selector: object,
  kind: SelectorKind,
  work: UnknownFunction | string,
): void {
  Object.assign(infoOf(selector) ?? {}, { kind, work })
}
