import { NONE, hold, type Held, type UnknownFunction, type Values } from '../support/values'
import { rerun } from './calls'
import { observers } from './events'
import { checkStability, checkWholeState, createFallbackTest } from './input-checks'
import { Monitor, type MonitorOptions } from './monitor'

interface ItemResult {
  readonly id: unknown
  readonly lastItem: unknown
  readonly result: unknown
}

/** An id's last computation. It is held weakly, so it is known for as long as the selector keeps it. */
interface Past {
  computed: Held<ItemResult>
  shared: Held<Values>
}

/** The monitor of an item selector. Its first input is the collection, and the others are shared. */
export class ItemMonitor extends Monitor {
  private readonly pasts = new Map<unknown, Past>()
  private pruneAt = 1000
  private readonly heldShared = new WeakMap<Values, Held<Values>>()
  private readonly couldBeFallback = createFallbackTest([])
  private isFirst = true

  constructor(
    inputs: readonly UnknownFunction[],
    compute: UnknownFunction,
    options: MonitorOptions,
    /** The item that a call reads, or all of them, and then the shared values. */
    private readonly valuesUsed: (state: unknown, args: Values) => Values,
  ) {
    super('item', compute, inputs, options)
  }

  cacheSize(): number {
    for (const [id, past] of this.pasts) if (!past.computed.deref()) this.pasts.delete(id)
    return this.pasts.size
  }

  protected checksCalls(): boolean {
    return this.watchesMutation()
  }

  protected checkCall(state: unknown, args: Values): void {
    this.lookForMutation(this.valuesUsed(state, args))
  }

  /** An id has a new item or new shared values, and has taken a result, computed or not. */
  inputsChanged(state: unknown, computed: ItemResult, shared: Values): void {
    const { finished, isFirst } = this
    const { id, lastItem: item, result } = computed
    const past = this.pasts.get(id)
    this.note(computed, shared)
    if (!finished) return
    this.finished = undefined
    this.isFirst = false

    const reads = this.inputs.map((selector, index) => ({
      selector,
      args: [],
      value: index === 0 ? item : shared[index - 1],
    }))
    const previousShared = past?.shared.deref() ?? []
    const hasFallback =
      shared.some((value, index) => this.couldBeFallback(index, value, previousShared[index])) &&
      this.shouldWatch('inputStabilityCheck')
    if (this.shouldSample('inputStabilityCheck', isFirst) || hasFallback) {
      // What must be stable is the collection, not the item.
      const collection = { ...reads[0]!, value: rerun(this.inputs[0]!, state, []) }
      checkStability(this, state, [collection, ...reads.slice(1)])
    }
    if (this.shouldSample('identityFunctionCheck', isFirst)) checkWholeState(this, state, reads, 1)

    if (observers.size === 0) return
    const before = past?.computed.deref()
    const isRepeat = !!before && Object.is(result, before.result)
    if (this.count(state, isRepeat, finished) === 'counted') return
    this.report(
      {
        state,
        args: [id],
        reads,
        result,
        previousValues: before ? [before.lastItem, ...previousShared] : [],
        previousResult: before ? before.result : NONE,
        rebuiltArgument: false,
        isNewInstance: isFirst,
      },
      finished,
    )
  }

  private note(computed: ItemResult, shared: Values): void {
    if (!this.heldShared.has(shared)) this.heldShared.set(shared, hold(shared))
    this.pasts.set(computed.id, { computed: hold(computed), shared: this.heldShared.get(shared)! })
    if (this.pasts.size > this.pruneAt) this.pruneAt = 2 * this.cacheSize() + 1000
  }
}
