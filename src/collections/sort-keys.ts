import { describeValue } from '../support/errors'
import { parameterCountOf } from '../support/parameters'
import { callSelector, sameValues, type UnknownFunction, type Values } from '../support/values'
import type { Operation } from './incremental'
import { carryOver, newPositions } from './match'
import { sortItems, type Compare, type Order } from './sorting'

export interface SortBy {
  by: UnknownFunction
  order?: unknown
  collator?: Pick<Intl.Collator, 'compare'>
}

interface Notes {
  /** Each item's keys. */
  keys: Values[]
  signs: Values
  order: Order
}

/** Symbols, `null`, `undefined` and `NaN` cannot be compared. They go after other keys, in this order. */
const rankOf = (key: unknown): number =>
  key !== key ? 4 : key === undefined ? 3 : key === null ? 2 : typeof key === 'symbol' ? 1 : 0

/** Compares two keys that are not identical. */
function compareKeys(a: unknown, b: unknown, collator: SortBy['collator']): number {
  if (typeof a === 'string' && typeof b === 'string')
    return collator?.compare(a, b) ?? (a < b ? -1 : 1)
  if (rankOf(a) || rankOf(b)) return rankOf(a) - rankOf(b)
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0
}

/** A Date would be turned into its time for each comparison. */
const plainKey = (key: unknown): unknown => (key instanceof Date ? key.getTime() : key)

/** 1 or -1 for each key that has a direction of its own, and last that for any others. */
function signsOf(order: unknown): number[] {
  const directions: Values = Array.isArray(order) ? [...order, 'asc'] : [order]
  return directions.map((direction = 'asc') => {
    if (direction === 'asc' || direction === 'desc') return direction === 'asc' ? 1 : -1
    throw new TypeError(
      `sameref: a sort's order must be 'asc', 'desc' or a list of those, but got ${describeValue(direction)}. Write the order option as a function if you need to map your own words to these.`,
    )
  })
}

const comparingKeys =
  (keys: Values[], signs: number[], collator: SortBy['collator']): Compare =>
  (a, b) => {
    const first = keys[a]!
    const second = keys[b]!
    for (let index = 0; index < first.length || index < second.length; index++) {
      const hasEnded = index === first.length || index === second.length
      if (!hasEnded && first[index] === second[index]) continue
      const result = hasEnded
        ? first.length - second.length
        : compareKeys(first[index], second[index], collator)
      if (result) return result * signs[Math.min(index, signs.length - 1)]!
    }
    return a - b
  }

/** The `by` form of a sort. It stores each item's keys, and reuses them when the direction changes. */
export function sortingByKeys({ by, order, collator }: SortBy): Operation<Values, Notes> {
  if (typeof by !== 'function') {
    throw new TypeError(
      `sameref: a sort's by is not a function: got ${describeValue(by)}. Write by: (item) => item.name, or return a list for several keys.`,
    )
  }
  if (typeof order !== 'function') signsOf(order)
  if (collator !== undefined && typeof collator?.compare !== 'function') {
    throw new TypeError(
      `sameref: a sort's collator must have a compare method, but got ${describeValue(collator)}. Pass new Intl.Collator(locale).`,
    )
  }
  return {
    kind: 'sort',
    role: "a sort's by",
    paramCount: Math.max(0, parameterCountOf(by) - 1),
    apply(keysOf, change) {
      const { items, params, values, matches, added, notes } = change
      const signs = signsOf(typeof order === 'function' ? order(...values) : order)
      const keys = carryOver(notes?.keys, matches, items.length)
      for (const index of added) {
        const given = callSelector(keysOf, items[index], params)
        keys[index] = Array.isArray(given) ? given.map(plainKey) : [plainKey(given)]
      }
      const compare = comparingKeys(keys, signs, collator)
      const [sorted, positions] =
        !notes || sameValues(notes.signs, signs)
          ? sortItems(change, compare, notes?.order)
          : sortItems({ ...change, added: newPositions([], items.length) }, compare, undefined)
      return [sorted, { keys, signs, order: positions }]
    },
  }
}
