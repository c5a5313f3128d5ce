import { infoOf } from '../checks/definition'
import type { Recomputation, SelectorInfo } from '../checks/events'
import { hold, type Held } from '../support/values'
import { digest, type Digest } from './digest'
import { explain, explanationOf, type Explanation } from './explain'
import { isWasted, observe } from './trace'

/** What is known of one selector, or of all the instances from one factory. */
export interface Row {
  id: number
  name: string
  calls: number
  recomputations: number
  wasted: number
  timeMs: number
  wastedMs: number
  /** The ids of the rows that it reads. */
  inputs: Set<number>
  instances: Set<Held<SelectorInfo>>
  last: Digest | undefined
}

interface Recorder {
  /** The most wasteful first. */
  rows(): Row[]
  /** The row of a selector, or of a selector's name. */
  find(selector: object | string): Row | undefined
  explain(row: Row): Explanation
  reset(): void
  stop(): void
}

const MAX_ROWS = 1000
const MAX_INSTANCES = 20_000

export function cacheSizeOf(row: Row): number {
  let size = 0
  for (const instance of row.instances) {
    const info = instance.deref()
    if (info) size += info.cacheSize()
    else row.instances.delete(instance)
  }
  return size
}

const byWaste = (a: Row, b: Row): number =>
  b.wasted - a.wasted ||
  b.wastedMs - a.wastedMs ||
  b.recomputations - a.recomputations ||
  b.calls - a.calls

export function createRecorder(): Recorder {
  const rows = new Map<number, Row>()
  const ids = new WeakMap<object, number>()
  const countedIn = new WeakMap<SelectorInfo, Row>()
  let lastId = 0
  // Events hold states, so each row's latest is digested as soon as the running task lets go.
  const pending = new Map<Row, [Recomputation, wasted: boolean]>()

  const ranked = (): Row[] => [...rows.values()].sort(byWaste)

  function idOf({ definition }: SelectorInfo): number {
    if (!ids.has(definition)) ids.set(definition, ++lastId)
    return ids.get(definition)!
  }

  function addRow(id: number, name: string): Row {
    if (rows.size >= MAX_ROWS) {
      for (const dull of ranked().slice(MAX_ROWS * 0.75)) {
        rows.delete(dull.id)
        pending.delete(dull)
      }
      for (const { inputs } of rows.values())
        for (const input of inputs) if (!rows.has(input)) inputs.delete(input)
    }
    const row: Row = {
      id,
      name,
      calls: 0,
      recomputations: 0,
      wasted: 0,
      timeMs: 0,
      wastedMs: 0,
      inputs: new Set(),
      instances: new Set(),
      last: undefined,
    }
    rows.set(id, row)
    return row
  }

  function rowOf(selector: SelectorInfo): Row {
    const id = idOf(selector)
    const row = rows.get(id) ?? addRow(id, selector.name())
    if (countedIn.get(selector) !== row) {
      countedIn.set(selector, row)
      row.instances.add(hold(selector))
      if (row.instances.size > MAX_INSTANCES)
        row.instances = new Set([...row.instances].slice(MAX_INSTANCES / 4))
    }
    return row
  }

  function flush(): void {
    for (const [row, [event, wasted]] of pending) {
      pending.delete(row)
      row.last = digest(event, wasted, idOf)
    }
  }

  const stop = observe({
    called(selector, caller) {
      const row = rowOf(selector)
      row.calls++
      if (caller && 'kind' in caller) rowOf(caller).inputs.add(row.id)
    },
    recomputed(event) {
      const row = rowOf(event.selector)
      const wasted = isWasted(event)
      row.recomputations++
      row.timeMs += event.durationMs
      if (wasted) {
        row.wasted++
        row.wastedMs += event.durationMs
      }
      if (pending.size === 0) void Promise.resolve().then(flush)
      pending.set(row, [event, wasted])
    },
  })

  return {
    rows: ranked,
    find(selector) {
      if (typeof selector === 'string') return ranked().find((row) => row.name === selector)
      const info = infoOf(selector)
      return info && rows.get(idOf(info))
    },
    explain(row) {
      flush()
      return row.last
        ? explain(row.last, (source) => rows.get(source)?.last)
        : explanationOf(`${row.name} has not recomputed since the inspector started.`)
    },
    reset() {
      rows.clear()
      pending.clear()
    },
    stop,
  }
}
