import { isObject, type Values } from '../../support/values'
import type { Change } from '../react/commit'
import { differingChildren, type Path } from '../values/compare'
import { formatPath, valueAt } from '../values/paths'
import { searchState } from '../values/search'
import { Walk, childrenOf, shapeOf } from '../values/walk'
import type { Registry } from './registry'
import type { Row, Tally } from './rows'

export interface Origin {
  row: Row
  /** What its computation was charged to. */
  tallies?: readonly Tally[]
}

/** Knows where a value came from, so that an equal copy is charged to where the needless change began. */
export class Origins {
  private readonly byValue = new WeakMap<object, Origin>()

  constructor(private readonly registry: Registry) {}

  of(value: unknown): Origin | undefined {
    const origin = isObject(value) ? this.byValue.get(value) : undefined
    return origin?.row.isDropped ? undefined : origin
  }

  /** A lookup returns what another selector made, so the first to return a value made it. */
  note(result: unknown, origin: Origin, withFields: boolean): void {
    if (!isObject(result) || this.byValue.has(result)) return
    this.byValue.set(result, origin)
    // `connect` hands on a result's fields one by one.
    if (withFields && shapeOf(result) === 'object')
      for (const [, field] of childrenOf(result, new Walk(50))) this.note(field, origin, false)
  }

  /** Where a reducer has put this very object in place of the previous one, if one has. */
  inState({ previous, value }: Change, states: Values, walk: Walk): [Row, Path] | undefined {
    if (!isObject(value)) return undefined
    // A large state is more than a search can cover, so the slices that changed go first.
    const changed = states.map((state) => {
      const slices = differingChildren(states[states.length - 1], state, walk.renew()) ?? []
      return new Map(slices.map(([key, , slice]) => [key, slice]))
    })
    const path = searchState(changed, value, walk)[0] ?? searchState(states, value, walk)[0]
    // If the old one is still there, the reader has only moved on, such as to the next day's empty list.
    if (!path || searchState(valueAt(states, path.slice(0, 2)), previous, walk).length > 0)
      return undefined
    return [this.registry.stateRow(formatPath('state', path.slice(1, 2))), path.slice(1)]
  }
}
