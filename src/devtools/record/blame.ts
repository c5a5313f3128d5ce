import type { Recomputation } from '../../instrument/events'
import { isObject, type Values } from '../../support/values'
import { latestAction } from './actions'
import type { Change } from './commit'
import { differingChildren, isRebuilt } from './compare'
import { Walk, shapeOf } from './look'
import type { Registry } from './registry'
import type { Row, SelectorRow } from './rows'
import { searchState } from './search'
import { valueAt } from './state-path'

/** How far to look for the old value, or for the parts of a result. */
const STEPS_FOR_OLD_VALUE = 1000
const STEPS_FOR_PARTS = 100

/** Knows where a value came from, and for an equal copy, where the needless change began. */
export class Blame {
  private readonly byResult = new WeakMap<object, number[]>()

  constructor(private readonly registry: Registry) {}

  /** The selector that computed a value, or all that made it compute an equal one. */
  makersOf(value: unknown): Row[] {
    const ids = (isObject(value) && this.byResult.get(value)) || []
    return ids.flatMap((id) => this.registry.get(id) ?? [])
  }

  /** Who is to blame for an equal copy: its reducer, or else its makers, or else whoever read it. */
  culpritsOf(copy: Change, reader: Row, states: Values, walk: Walk): Row[] {
    const slice = this.sliceWith(copy, states, walk)
    const makers = slice ? [slice] : this.makersOf(copy.value)
    return makers.length > 0 ? makers : [reader]
  }

  /** The slice in which this very object has replaced the previous one, if one of the states has it. */
  private sliceWith({ previous, value }: Change, states: Values, walk: Walk): Row | undefined {
    const [path] = isObject(value) ? searchState(states, value, walk) : []
    if (!path) return undefined
    const slice = valueAt(states, path.slice(0, 2))
    // Then the reader has only moved on to another object, such as the next day's empty list.
    const isStillThere = (walk: Walk): boolean => searchState(slice, previous, walk).length > 0
    if (walk.within(STEPS_FOR_OLD_VALUE, isStillThere)) return undefined
    const row = this.registry.stateRow(path.slice(1))
    row.action = latestAction.type
    return row
  }

  noteResult(row: SelectorRow, event: Recomputation, isWasted: boolean, stateId: number): void {
    const { previous, result, ownMs } = event
    if (!isObject(result)) return
    const upstream = (isWasted && this.upstreamOf(row, event)) || []
    for (const { downstream } of upstream) downstream.add(stateId, ownMs / upstream.length)
    const ids = upstream.length > 0 ? upstream.map(({ id }) => id) : [row.id]
    this.noteMakers(result, ids)
    if (!isWasted || shapeOf(result) !== 'object') return
    // `connect` hands on a result's fields one by one.
    const parts = differingChildren(previous!.result, result, new Walk(STEPS_FOR_PARTS))
    for (const [, , part] of parts ?? []) this.noteMakers(part, ids)
  }

  /** A lookup gives what another selector or a reducer made, so the first to give a value made it. */
  private noteMakers(value: unknown, ids: number[]): void {
    if (isObject(value) && !this.byResult.has(value)) this.byResult.set(value, ids)
  }

  /** If every input that changed is an equal copy, whoever made those is to blame. */
  private upstreamOf(row: SelectorRow, event: Recomputation): Row[] | undefined {
    const { reads, previous, changedInputs, rootState } = event
    return row.forValues.spend((walk) => {
      const changes = changedInputs.map((index) => ({
        previous: previous!.values[index],
        value: reads[index]!.value,
      }))
      if (!changes.every(({ previous, value }) => isRebuilt(previous, value, walk))) return []
      const culprits = walk.flatMap(changes, (copy, walk) =>
        this.culpritsOf(copy, row, [rootState], walk),
      )
      return culprits.includes(row) ? [] : [...new Set(culprits)]
    })
  }
}
