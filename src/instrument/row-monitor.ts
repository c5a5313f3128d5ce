import { NONE, hold, type Held, type UnknownFunction, type Values } from '../support/values'
import { isObserved, rerun } from './calls'
import { listeners, type Listable, type MonitorOptions } from './checks'
import { readsIn, withChecks, type Dependency } from './dependencies'
import type { Read } from './events'
import { Monitor } from './monitor'
import type { SelectorMonitor } from './selector-monitor'

interface Scope {
  readonly shared?: Values
}

export interface View {
  readonly collection: Listable
  readonly scope: unknown
  itemOf(id: unknown): unknown
}

/** An item selector's row has a scope, and a join's has dependencies. */
interface Row {
  readonly id: unknown
  readonly item: unknown
  readonly result: unknown
  readonly scope?: Scope
  readonly first?: Dependency
}

const valuesIn = ({ item, scope, first }: Row): Values => [
  item,
  ...(scope?.shared ?? readsIn(first).map((read) => read.value)),
]

/** The monitor of an item or join selector. Its first input is the collection. */
export class RowMonitor extends Monitor {
  /** Each id's last row. It is held weakly, so it is known for as long as the selector keeps it. */
  private readonly lastRows = new Map<unknown, Held<Row>>()
  private pruneAt = 1000
  /** That of the call which is under way. */
  private state: unknown = undefined

  /** Each row lasts as long as what the selector itself keeps for it. */
  private readonly rowsByOwner = new WeakMap<object, Row>()

  constructor(
    kind: 'item' | 'join',
    inputs: readonly UnknownFunction[],
    compute: UnknownFunction,
    options: MonitorOptions,
    private readonly viewOf: (state: unknown) => View,
  ) {
    super(kind, compute, inputs, options)
  }

  cacheSize(): number {
    for (const [id, row] of this.lastRows) if (!row.deref()) this.lastRows.delete(id)
    return this.lastRows.size
  }

  /** Without an id, the call is of `.all`, and reads the whole collection. */
  cachedFor(state: unknown, args: Values): [Values, Values] {
    const { scope, itemOf } = this.viewOf(state)
    const { shared = [] } = scope as Scope
    if (args.length === 0) return [args, [rerun(this.inputs[0]!, state, []), ...shared]]
    const reads = readsIn(this.lastRows.get(args[0])?.deref()?.first)
    return [args, [itemOf(args[0]), ...shared, ...reads.map((read) => read.value)]]
  }

  /** As `wrapCall`, for a function that looks up an id. */
  wrapLookup(select: UnknownFunction): UnknownFunction {
    return this.wrapCall((state, id, ...extra) => {
      if (extra.length > 0) this.gotExtraArguments()
      const { collection } = this.viewOf(state)
      for (const listener of listeners.lookedUp) listener(this, collection, id)
      return this.onState(state, select, id)
    })
  }

  /** Returns the methods that differ in development. */
  wrapMethods({ all, recomputations }: Record<'all' | 'recomputations', UnknownFunction>): object {
    return {
      all: this.wrapCall((state) => this.onState(state, all)),
      recomputations: () => (recomputations() as number) - this.runsForChecks,
    }
  }

  private onState(state: unknown, select: UnknownFunction, id?: unknown): unknown {
    const outer = this.state
    this.state = state
    try {
      return select(state, id)
    } finally {
      this.state = outer
    }
  }

  /** For the function that a store's loop calls on each state, while rows are mounted. */
  wrapView<Seen>(viewOf: (state: unknown) => Seen): (state: unknown) => Seen {
    return (state) => {
      if (this.isWatched()) this.watcherOf(this.inputs[0]!)(state)
      return isObserved() ? (this.observe(viewOf, [state]) as Seen) : viewOf(state)
    }
  }

  withChecks(first: Dependency | undefined, state: unknown): Dependency | undefined {
    return withChecks(this, first, state)
  }

  /** A join has returned a row's result, from this run unless it met a draft. */
  joined(run: { args: Values; first?: Dependency } | undefined, result: unknown): void {
    if (!run || !this.finished) return
    this.rowChanged({ id: run.args[0], item: run.args[1], first: run.first, result }, run)
  }

  /** For the selector that has those of an item selector's rows which are not stored by item. */
  watchEntries(memo: { monitor?: Pick<SelectorMonitor<Values>, 'inputsChanged'> }): void {
    const inputsChanged = (_: unknown, __: Values, inputs: Values, result: unknown): void =>
      this.rowChanged({ scope: inputs[0] as Scope, item: inputs[1], id: inputs[2], result }, inputs)
    const run = (compute: UnknownFunction, values: Values): unknown => compute(...values)
    Object.assign(memo, { monitor: { inputsChanged, run, forgot() {} } })
  }

  /** An id has another row, computed or not. */
  rowChanged(row: Row, owner: object | undefined): void {
    if (owner) this.rowsByOwner.set(owner, row)
    const before = this.finished && this.lastRows.get(row.id)?.deref()
    this.lastRows.set(row.id, hold(row))
    if (this.lastRows.size > this.pruneAt) this.pruneAt = 2 * this.cacheSize() + 1000
    if (!this.finished) return
    this.computed({
      state: this.state,
      args: [row.id],
      values: valuesIn(row),
      reads: this.readsOf.bind(this, row),
      result: row.result,
      previousValues: before ? valuesIn(before) : [],
      previousResult: before ? before.result : NONE,
      isFirst: this.isFirst,
      rebuiltArgument: false,
    })
  }

  private readsOf(row: Row): Read[] {
    const values = [row.item, ...(row.scope?.shared ?? [])]
    const inputs = this.inputs.map((selector, index) => ({
      selector,
      args: [],
      value: values[index],
    }))
    return [...inputs, ...readsIn(row.first)]
  }
}
