import type { Recomputation } from '../../checks/events'
import { isObject, type Values } from '../../support/values'
import { latestAction } from './actions'
import { isRebuilt } from './compare'
import type { Walk } from './look'
import type { Registry } from './registry'
import type { Row, SelectorRow } from './rows'
import { searchState } from './search'

/** Knows where a value came from, and for an equal copy, where the needless change began. */
export class Blame {
  private readonly byResult = new WeakMap<object, number>()

  constructor(private readonly registry: Registry) {}

  /** The selector that computed a value, or whatever made it compute an equal one. */
  makerOf(value: unknown): Row | undefined {
    const id = isObject(value) ? this.byResult.get(value) : undefined
    return id === undefined ? undefined : this.registry.get(id)
  }

  /** The slice that has this very object, if one of the states does. */
  sliceWith(value: unknown, states: Values, walk: Walk): Row | undefined {
    const [path] = isObject(value) ? searchState(states, value, walk) : []
    if (!path) return undefined
    const row = this.registry.stateRow(path.slice(1))
    row.action = latestAction.type
    return row
  }

  noteResult(row: SelectorRow, event: Recomputation, isWasted: boolean, stateId: number): void {
    const culprit = (isWasted && this.upstreamOf(row, event)) || row
    if (culprit !== row) culprit.downstream.add(stateId, event.ownMs)
    // A lookup gives what another selector or a reducer made.
    if (isObject(event.result) && !this.byResult.has(event.result))
      this.byResult.set(event.result, culprit.id)
  }

  /** If every input that changed is an equal copy, whoever made the first of them is to blame. */
  private upstreamOf(row: SelectorRow, event: Recomputation): Row | undefined {
    const { reads, previous, changedInputs, rootState } = event
    return row.forValues.spend((walk) => {
      const isCopy = (index: number): boolean =>
        isRebuilt(previous!.values[index], reads[index]!.value, walk)
      if (changedInputs.length === 0 || !changedInputs.every(isCopy)) return undefined
      const { value } = reads[changedInputs[0]!]!
      return this.sliceWith(value, [rootState], walk) ?? this.makerOf(value)
    })
  }
}
