import { infoOf, nameOf } from '../../instrument/definition'
import type { Call, Computation, Read, SelectorInfo } from '../../instrument/events'
import { NONE, isObject } from '../../support/values'
import { isRebuilt, narrow } from '../values/compare'
import { formatPath, locate, preview } from '../values/paths'
import { searchState } from '../values/search'
import type { Walk } from '../values/walk'
import type { Registry } from './registry'
import type { Row } from './rows'

export interface ChangedInput {
  index: number
  label: string
  isMemoized: boolean
  /** For a memoized one: why it returned that value, if that is known. */
  because?: Reason
  /** The value's path in the state, and the deepest path under it that covers the change. */
  path?: { read: string; changed: string }
  /** The value before and after, where they are short. */
  difference?: string
  /** A new reference for equal data. */
  rebuilt?: boolean
}

/** Why a selector computed, in words and numbers alone, so that keeping it holds no state. */
export interface Reason {
  call: string
  result: string
  first: boolean
  wasted: boolean
  unchanged: boolean
  action: string | undefined
  changes: ChangedInput[]
}

/** A computation in the running task. It holds states, so it does not outlast that. */
export interface Recent {
  computation: Computation
  call: Call | undefined
  stateId: number
  wasted: boolean
  action: string | undefined
  ms: number
  reason?: Reason
}

export function changedInputsOf({ values, previousValues, previousResult }: Computation): number[] {
  const changed: number[] = []
  for (let index = 0; previousResult !== NONE && index < values.length; index++) {
    if (index >= previousValues.length || !Object.is(values[index], previousValues[index]))
      changed.push(index)
  }
  return changed
}

export const isRepeat = ({ result, previousResult }: Computation): boolean =>
  Object.is(result, previousResult)

const [MAX_CHANGES, MAX_STATES] = [5, 8]
const MAX_PAUSE_MS = 200

function describeRead({ computation, call }: Recent, read: Read, previous: unknown, walk: Walk) {
  const { state, args } = computation
  const within = locate(state, read, [...args, ...read.args], walk)
  // Redux Toolkit calls the selectors of a slice or an adapter with that part of the state alone.
  const [part = []] = within && isObject(state) ? searchState(call?.root.state, state, walk) : []
  const { path: inner, before, after } = narrow(previous, read.value, walk.renew())
  const path = within && formatPath('state', [...part, ...within])
  const isShort = !isObject(before) || !isObject(after)
  return {
    path: path ? { read: path, changed: formatPath(path, inner) } : undefined,
    difference: isShort ? `from ${preview(before)} to ${preview(after)}` : undefined,
    rebuilt: isRebuilt(before, after, walk),
  }
}

/** Keeps the reason for each selector's last computation. It works them out once the running task is over. */
export class Reasons {
  /** One for each of the last states. Of a list's keys, it is the last whose result changed. */
  private readonly recent = new Map<Row, Recent[]>()
  private readonly last = new WeakMap<Row, Reason>()
  private flushedAt = 0
  /** Each row's share of the time since the last flush. It adds to the budget, so a keystroke is explained. */
  private pauseMs = 0

  constructor(private readonly registry: Registry) {}

  latest(row: Row): Recent | undefined {
    return this.recent.get(row)?.[0]
  }

  add(row: Row, recent: Recent): void {
    if (this.recent.size === 0) void Promise.resolve().then(() => this.flush())
    const list = this.recent.get(row) ?? this.recent.set(row, []).get(row)!
    if (list[0]?.stateId !== recent.stateId)
      list.length = Math.min(list.unshift(recent), MAX_STATES)
    else if (!isRepeat(recent.computation)) list[0] = recent
  }

  of(row: Row): Reason | undefined {
    this.flush()
    return this.last.get(row)
  }

  flush(): void {
    if (this.recent.size === 0) return
    this.pauseMs = Math.min(performance.now() - this.flushedAt, MAX_PAUSE_MS) / this.recent.size
    const reasons = [...this.recent].map(([row, [one]]) => [row, this.explain(row, one!)] as const)
    for (const [row, reason] of reasons) this.last.set(row, reason)
    this.recent.clear()
    this.flushedAt = performance.now()
  }

  private explain(row: Row, recent: Recent): Reason {
    if (recent.reason) return recent.reason
    const { computation, call, stateId, wasted, action, ms } = recent
    const { args, result, previousResult, previousValues } = computation
    const reads = computation.reads()
    const indexes = changedInputsOf(computation).slice(0, MAX_CHANGES)
    const reason: Reason = (recent.reason = {
      call: `${row.name}(${['state', ...args.map(preview)].join(', ')})`,
      result: preview(result),
      first: previousResult === NONE,
      wasted,
      unchanged: isRepeat(computation),
      action,
      changes: [],
    })
    reason.changes = indexes.map((index) => {
      const { selector, value } = reads[index]!
      const isItem = (row.kind === 'item' || row.kind === 'join') && index === 0
      const used = call?.used?.find(({ result }) => Object.is(result, value))
      const source = isItem ? undefined : (infoOf(selector) ?? (used?.owner as SelectorInfo))
      const name = isItem ? 'the item' : (source?.name() ?? nameOf(selector))
      const label = name ? `input ${index} (${name})` : `input ${index}`
      const from = source && this.registry.find(source)
      return {
        index,
        label,
        isMemoized: !!source,
        because: from && this.find(from, value, stateId),
      }
    })
    row.sample('reason', stateId, ms + this.pauseMs, (walk) => {
      for (const change of reason.changes) {
        const [read, previous] = [reads[change.index]!, previousValues[change.index]]
        if (change.isMemoized) change.rebuilt = change.because?.wasted
        else Object.assign(change, describeRead(recent, read, previous, walk))
      }
    })
    // Which item it was changes from one time to the next.
    for (const path of pathsIn(reason)) row.changes.add(path.replace(/\[.*/, '[…]'))
    return reason
  }

  /** The computation that returned this value, on this state or before it. */
  private find(row: Row, value: unknown, stateId: number): Reason | undefined {
    const recent = this.recent
      .get(row)
      ?.find(
        ({ computation: one, stateId: id }) =>
          id <= stateId && one.result === value && !isRepeat(one),
      )
    if (recent) return this.explain(row, recent)
    const last = this.last.get(row)
    return last?.result === preview(value) && !last.unchanged ? last : undefined
  }
}

const pathsIn = ({ changes }: Reason, depth = 0): string[] =>
  changes.flatMap(({ because, path }) =>
    because && depth < MAX_STATES ? pathsIn(because, depth + 1) : (path?.changed ?? []),
  )
