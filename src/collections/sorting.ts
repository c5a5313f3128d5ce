import type { Values } from '../support/values'
import type { Change } from './incremental'
import { reuseList } from './lists'
import type { Match } from './match'

/** Positions in the collection, in the order of the result. */
export type Order = Int32Array

const GONE = -1

/** Compares the items at two positions. It never returns 0: of two that tie, the earlier goes first. */
export type Compare = (a: number, b: number) => number

/** The previous order of the items that are still there, by their new positions. */
function orderOfKept(order: Order, matches: readonly Match[]): Order {
  const movedTo = new Int32Array(order.length).fill(GONE)
  for (const [from, to, length] of matches) {
    for (let step = 0; step < length; step++) movedTo[from + step] = to + step
  }
  const carried = new Int32Array(order.length)
  let count = 0
  for (let index = 0; index < order.length; index++) {
    const position = movedTo[order[index]!]!
    if (position !== GONE) carried[count++] = position
  }
  return carried.subarray(0, count)
}

/** Puts each of `added` into `kept` by binary search. Whatever `compare` says, each goes in once. */
function merge(kept: Order, added: number[], compare: Compare): Order {
  const merged = new Int32Array(kept.length + added.length)
  let next = 0
  added.forEach((position, count) => {
    let [low, high] = [next, kept.length]
    while (low < high) {
      const middle = (low + high) >>> 1
      if (compare(position, kept[middle]!) < 0) high = middle
      else low = middle + 1
    }
    merged.set(kept.subarray(next, low), next + count)
    merged[low + count] = position
    next = low
  })
  merged.set(kept.subarray(next), next + added.length)
  return merged
}

/** Sorts a version's items. With the `previous` order, it only has to place the new ones. */
export function sortItems(
  { items, matches, added, earlier }: Change<Values, unknown>,
  compare: Compare,
  previous: Order | undefined,
): [sorted: Values, order: Order] {
  const kept = previous ? orderOfKept(previous, matches) : new Int32Array()
  // With this many new items, a search for each would cost more than one sort of all.
  const order =
    added.length > kept.length / 4
      ? new Int32Array([...kept].concat(added).sort(compare))
      : merge(kept, [...added].sort(compare), compare)
  const sorted = new Array<unknown>(order.length)
  for (let index = 0; index < order.length; index++) sorted[index] = items[order[index]!]
  return [reuseList(earlier, sorted), order]
}
