import type { Cache } from '../cache/cache'
import { NONE, isObject, type UnknownFunction, type Values } from '../support/values'
import { createArgumentCheck, type ArgumentCheck } from './argument-check'
import { observers, type Read } from './events'
import { checkIdentity, checkStability, checkWholeState, createFallbackTest } from './input-checks'
import { Monitor, type MonitorOptions } from './monitor'
import { globalChecks } from './settings'
import { createThrashCheck, type ThrashCheck } from './thrash'

interface Options extends MonitorOptions {
  cache?: { maxSize?: number }
  resultEqual?: unknown
  reconcile?: unknown
}

/** How to get plain values from a selector's own record of its inputs. */
interface InputsReader<Inputs> {
  readonly selectors?: readonly UnknownFunction[]
  valuesIn(inputs: Inputs): Values
  readsOf?(inputs: Inputs): readonly Read[]
}

interface Outcome<Inputs> {
  inputs: Inputs | undefined
  result: unknown
}

/** What a monitor may ask of its selector. */
interface Questions<Inputs> {
  keyFor(state: unknown, args: Values): Values
  readonly cache: Cache<Inputs>
}

/** The monitor of a selector on the engine. */
export class SelectorMonitor<Inputs> extends Monitor {
  private isFirst = true
  private readonly thrash: ThrashCheck | undefined
  private checkArguments: ArgumentCheck | undefined = undefined
  private couldBeFallback: ReturnType<typeof createFallbackTest> | undefined = undefined

  constructor(
    private readonly reader: InputsReader<Inputs>,
    compute: UnknownFunction,
    override readonly options: Options,
    private readonly selector: Questions<Inputs>,
  ) {
    super(reader.selectors ? 'selector' : 'dynamic', compute, reader.selectors ?? [], options)
    const maxSize = options.cache?.maxSize
    this.thrash = maxSize === undefined ? undefined : createThrashCheck(this, maxSize)
  }

  cacheSize(): number {
    return this.selector.cache.size()
  }

  protected checksCalls(): boolean {
    return !!this.thrash || this.watchesMutation()
  }

  protected checkCall(state: unknown, args: Values): void {
    const key = this.selector.keyFor(state, args)
    const past = this.selector.cache.findEntry(key)
    this.thrash?.lookedUp(key, !!past)
    if (past?.inputs && this.watchesMutation()) this.lookForMutation(this.valuesIn(past.inputs))
  }

  /** A key that was forgotten on purpose was not evicted. */
  forgot(key: Values): void {
    this.thrash?.forgot(key)
  }

  /** A key's inputs have changed, and it is about to take a result, computed or not. */
  inputsChanged(
    state: unknown,
    args: Values,
    inputs: Inputs,
    result: unknown,
    before: Outcome<Inputs> | undefined,
  ): void {
    const { finished } = this
    if (!finished) return
    this.finished = undefined
    const values = this.valuesIn(inputs)
    const previousValues = before?.inputs ? this.valuesIn(before.inputs) : []
    const previousResult = before ? before.result : NONE
    if (this.watchesMutation()) this.lookForMutation(values)

    const { isFirst } = this
    this.isFirst = false
    const hasFallback = this.hasFallback(values, previousValues)
    if (isFirst || hasFallback || this.samplesAlways()) {
      const reads = this.readsOf(inputs, args)
      if (hasFallback || this.shouldSample('inputStabilityCheck', isFirst))
        checkStability(this, state, reads)
      if (this.shouldSample('identityFunctionCheck', isFirst))
        this.checkIdentities(state, reads, result)
    }
    let rebuiltArgument = false
    if (!before && args.some(isObject) && this.frequencyOf('argumentStabilityCheck') !== 'never') {
      this.checkArguments ??= createArgumentCheck(this)
      rebuiltArgument = this.checkArguments(args, this.reader.valuesIn(inputs))
    }

    if (observers.size === 0) return
    if (this.count(state, Object.is(result, previousResult), finished) === 'counted') return
    const reads = this.readsOf(inputs, args)
    this.report(
      {
        state,
        args,
        reads,
        result,
        previousValues,
        previousResult,
        rebuiltArgument,
        isNewInstance: isFirst,
      },
      finished,
    )
  }

  /** This is asked on every computation, so it reads the settings by their names. */
  private samplesAlways(): boolean {
    const own = this.options.devModeChecks
    return (
      (own?.inputStabilityCheck ?? globalChecks.inputStabilityCheck) === 'always' ||
      (own?.identityFunctionCheck ?? globalChecks.identityFunctionCheck) === 'always'
    )
  }

  private hasFallback(values: Values, previous: Values): boolean {
    this.couldBeFallback ??= createFallbackTest(this.inputs)
    for (let index = 0; index < values.length; index++) {
      if (this.couldBeFallback(index, values[index], previous[index])) {
        return this.shouldWatch('inputStabilityCheck')
      }
    }
    return false
  }

  private checkIdentities(state: unknown, reads: readonly Read[], result: unknown): void {
    const { inputEqual, resultEqual, reconcile } = this.options
    if (inputEqual) return
    if (this.kind === 'selector' && !resultEqual && !reconcile) checkIdentity(this, reads, result)
    const takesCollection = this.kind !== 'selector' && this.kind !== 'dynamic'
    checkWholeState(this, state, reads, takesCollection ? 1 : 0)
  }

  private valuesIn(inputs: Inputs): Values {
    const { reader } = this
    return reader.readsOf
      ? reader.readsOf(inputs).map((read) => read.value)
      : reader.valuesIn(inputs)
  }

  private readsOf(inputs: Inputs, args: Values): readonly Read[] {
    const { reader } = this
    if (reader.readsOf) return reader.readsOf(inputs)
    const values = reader.valuesIn(inputs)
    return this.inputs.map((selector, index) => ({ selector, args, value: values[index] }))
  }
}
