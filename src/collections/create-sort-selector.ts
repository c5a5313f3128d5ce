import type { UnknownFunction, Values } from '../support/values'
import { withTypes } from '../support/with-types'
import {
  createIncrementalSelector,
  keepIfSame,
  type IncrementalArguments,
  type Operation,
} from './incremental'
import type { CreateSortSelector } from './incremental-types'
import { NEW } from './match'

/** Positions in the collection, in the order of the result. */
type Order = number[]

type ComparePositions = (a: number, b: number) => number

/** As in a stable sort, a tie goes by position, and `undefined` goes last without being compared. */
function comparingPositions(
  compare: UnknownFunction,
  items: Values,
  params: Values,
): ComparePositions {
  const compareItems =
    params.length === 0 ? compare : (a: unknown, b: unknown) => compare(a, b, ...params)
  return (a, b) => {
    const first = items[a]
    const second = items[b]
    if (first === undefined || second === undefined) {
      return Number(first === undefined) - Number(second === undefined) || a - b
    }
    return Number(compareItems(first, second)) || a - b
  }
}

/** The previous order of the items that are still there, by their new positions. */
function carryOver(order: Order, matches: Int32Array): Order {
  const movedTo = new Int32Array(order.length).fill(NEW)
  for (let index = 0; index < matches.length; index++) {
    if (matches[index] !== NEW) movedTo[matches[index]!] = index
  }
  const carried: Order = []
  for (const position of order) if (movedTo[position] !== NEW) carried.push(movedTo[position]!)
  return carried
}

/** Puts each of `added` into `kept` by binary search. Whatever `compare` says, each goes in once. */
function merge(kept: Order, added: Order, compare: ComparePositions): Order {
  const merged: Order = []
  let next = 0
  for (const position of added) {
    let [low, high] = [next, kept.length]
    while (low < high) {
      const middle = (low + high) >>> 1
      if (compare(position, kept[middle]!) < 0) high = middle
      else low = middle + 1
    }
    while (next < low) merged.push(kept[next++]!)
    merged.push(position)
  }
  while (next < kept.length) merged.push(kept[next++]!)
  return merged
}

const sorting: Operation<Values, Order> = {
  kind: 'sort',
  role: 'the comparator',
  apply(callback, { items, params, matches, notes, previous }) {
    const compare = comparingPositions(callback, items, params)
    const kept = carryOver(notes ?? [], matches)
    const added: Order = []
    for (let index = 0; index < matches.length; index++)
      if (matches[index] === NEW) added.push(index)
    // With this many new items, a search for each would cost more than one sort of all.
    const order =
      added.length > kept.length / 4
        ? kept.concat(added).sort(compare)
        : merge(kept, added.sort(compare), compare)
    const sorted = order.map((position) => items[position])
    return [keepIfSame(previous, sorted), order]
  },
}

/** Makes a selector of the items in sorted order. After an edit, it places only the changed ones. */
export const createSortSelector: CreateSortSelector = /* @__PURE__ */ withTypes(
  (...args: IncrementalArguments) => createIncrementalSelector(sorting, args),
)
