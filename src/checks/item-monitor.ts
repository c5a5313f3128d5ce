import { fieldOf } from '../support/fields'
import {
  NONE,
  hold,
  isObject,
  type Held,
  type UnknownFunction,
  type Values,
} from '../support/values'
import { rerun } from './calls'
import { observers } from './events'
import { checkStability, checkWholeState, createFallbackTest } from './input-checks'
import { Monitor, type MonitorOptions } from './monitor'

interface ItemResult {
  readonly id: unknown
  readonly lastItem: unknown
  readonly result: unknown
}

export interface ItemCall {
  /** The collection, if it is an array. */
  array: Values | undefined
  /** The item, or all of them, and then the shared values. */
  used(): Values
}

/** An id's last computation. It is held weakly, so it is known for as long as the selector keeps it. */
interface Past {
  computed: Held<ItemResult>
  shared: Held<Values>
}

/** Searching an array for an id is slow, so only the first lookups are checked. */
const LOOKUPS_TO_CHECK = 50

const idFieldOf = (item: unknown): unknown => (isObject(item) ? fieldOf(item, 'id') : undefined)

/** The monitor of an item selector. Its first input is the collection, and the others are shared. */
export class ItemMonitor extends Monitor {
  private readonly pasts = new Map<unknown, Past>()
  private pruneAt = 1000
  private readonly heldShared = new WeakMap<Values, Held<Values>>()
  private readonly couldBeFallback = createFallbackTest([])
  private isFirst = true
  private lookups = 0

  constructor(
    inputs: readonly UnknownFunction[],
    compute: UnknownFunction,
    override readonly options: MonitorOptions & { id?: unknown },
    private readonly describeCall: (state: unknown, args: Values) => ItemCall,
  ) {
    super('item', compute, inputs, options)
  }

  cacheSize(): number {
    for (const [id, past] of this.pasts) if (!past.computed.deref()) this.pasts.delete(id)
    return this.pasts.size
  }

  private checksIds(): boolean {
    return !this.options.id && this.lookups < LOOKUPS_TO_CHECK
  }

  protected checksCalls(): boolean {
    return this.checksIds() || this.watchesMutation()
  }

  /** A call without an id is one of `.all`. */
  protected checkCall(state: unknown, args: Values): void {
    const { array, used } = this.describeCall(state, args)
    if (this.watchesMutation()) this.lookForMutation(used())
    if (this.checksIds() && array && args[0] !== undefined) this.checkIndex(array, args[0])
    this.lookups++
  }

  private checkIndex(items: Values, index: unknown): void {
    const position = items.findIndex((item) => idFieldOf(item) === index)
    if (position < 0 || position === index) return
    this.warn(
      'itemIdCheck',
      `its collection is an array, which is read by index, but the item whose id is ${String(index)} is at index ${position}. To read it by id, pass the option { id: (item) => item.id }.`,
    )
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
    this.report(
      {
        state,
        args: [id],
        reads,
        result,
        previousValues: before ? [before.lastItem, ...previousShared] : [],
        previousResult: before ? before.result : NONE,
        rebuiltArgument: false,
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
