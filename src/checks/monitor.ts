import { NONE, type Equal, type UnknownFunction, type Values } from '../support/values'
import { currentCall, isChecking, rerun, timed, within, type Timed } from './calls'
import { definitionFor, describeFunction, infoOf, mark, type Definition } from './definition'
import { observers, type Read, type SelectorInfo, type SelectorKind } from './events'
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

const NOT_TIMED: Timed = { result: undefined, durationMs: 0, ownMs: 0 }

/**
 * The seam between a selector and all development code. A selector gets its monitor when it is
 * created, or none in production, and tells it what happens. Nothing here reaches into a cache.
 */
export abstract class Monitor extends Warner implements SelectorInfo {
  readonly definition: Definition
  /** The computations that checks caused, which a selector leaves out of its count. */
  runsForChecks = 0
  /** Set from the end of a computation until it is reported. */
  protected finished: Timed | undefined = undefined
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
    function monitored(_state: unknown, _arg: unknown): unknown {
      monitor.finished = undefined
      /* eslint-disable prefer-rest-params, prefer-spread */
      return observers.size > 0 || monitor.checksCalls()
        ? monitor.watchCall(select, [...arguments])
        : select.apply(undefined, arguments as unknown as unknown[])
      /* eslint-enable prefer-rest-params, prefer-spread */
    }
    mark(monitored, this)
    return monitored
  }

  private watchCall(select: UnknownFunction, args: Values): unknown {
    if (isChecking()) return select(...args)
    if (this.checksCalls()) this.checkCall(args[0], args.slice(1))
    if (observers.size === 0) return select(...args)
    const caller = currentCall()
    for (const observer of observers) observer.called?.(this, caller?.owner)
    const result = within(this, select, args)
    if (caller && 'kind' in caller.owner) (caller.received ??= new Map()).set(result, this)
    return result
  }

  /** Runs the compute function, and notes that it has. */
  run(compute: UnknownFunction, values: Values): unknown {
    if (isChecking()) {
      this.runsForChecks++
      return compute(...values)
    }
    if (observers.size > 0) return this.time(compute, values)
    const result = compute(...values)
    this.finished = NOT_TIMED
    return result
  }

  private time(compute: UnknownFunction, values: Values): unknown {
    const { result, durationMs, ownMs } = timed(() => compute(...values))
    this.finished = { result: undefined, durationMs, ownMs }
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

  protected report(computation: Computation, { durationMs, ownMs }: Timed): void {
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
      sources: reads.map((read) => infoOf(read.selector) ?? call?.received?.get(read.value)),
      previous,
      changedInputs,
      rootState: call ? call.rootState : state,
      isInRerender: !!call?.isInRerender,
      durationMs,
      ownMs,
    }
    // One call of `.all` computes many items, and each of them counts as a call.
    const isExtra = call?.owner === this && call.computations++ > 0
    // Timed, so that what observers do is not taken for the caller's own work.
    timed(() => {
      for (const observer of [...observers]) {
        if (isExtra) observer.called?.(this, undefined)
        observer.recomputed?.(event)
      }
    })
  }
}

/** For a creator whose compute function is its own: says what the user sees the selector as. */
export function describe(
  selector: object,
  kind: SelectorKind,
  work: UnknownFunction | string,
): void {
  Object.assign(infoOf(selector) ?? {}, { kind, work })
}
