import type { UnknownFunction, Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { createIncrementalSelector, type IncrementalArguments, type Operation } from './incremental'
import type { CreateSortSelector } from './incremental-types'
import type { Match } from './match'
import { reuseList } from './lists'

/** Positions in the collection, in the order of the result. */
type Order = Int32Array

const GONE = -1

type Compare = (a: number, b: number) => number

/**
 * As in a stable sort, the later of two items goes first only if comparing it with the earlier one
 * returns less than 0. That holds ties still, also for a comparator that never returns 0. `undefined`
 * goes last without being compared.
 */
function comparingPositions(compare: UnknownFunction, items: Values, params: Values): Compare {
  const compareItems =
    params.length === 0 ? compare : (a: unknown, b: unknown) => compare(a, b, ...params)
  return (a, b) => {
    const first = items[a]
    const second = items[b]
    if (first === undefined || second === undefined)
      return Number(first === undefined) - Number(second === undefined) || a - b
    if (a > b) return (compareItems(first, second) as number) < 0 ? -1 : 1
    return (compareItems(second, first) as number) < 0 ? 1 : -1
  }
}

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

const sorting: Operation<Values, Order> = {
  kind: 'sort',
  role: 'the comparator',
  apply(callback, { items, params, matches, added, notes, earlier }) {
    const compare = comparingPositions(callback, items, params)
    const kept = notes ? orderOfKept(notes, matches) : new Int32Array()
    // With this many new items, a search for each would cost more than one sort of all.
    const order =
      added.length > kept.length / 4
        ? new Int32Array([...kept].concat(added).sort(compare))
        : merge(kept, [...added].sort(compare), compare)
    const sorted = new Array<unknown>(order.length)
    for (let index = 0; index < order.length; index++) sorted[index] = items[order[index]!]
    return [reuseList(earlier, sorted), order]
  },
}

/** Makes a selector of the items in sorted order. After an edit, it places only the changed ones. */
export const createSortSelector: CreateSortSelector = /* @__PURE__ */ withTypes(
  (...args: IncrementalArguments) => createIncrementalSelector(sorting, args),
)
