import { sameValues, type Values } from '../support/values'

/**
 * The original order of each returned list. If a caller sorts one in place, it must not be reused when
 * the state comes to have that order: the selectors that read it would see no change, and be stale.
 */
const orders = /* @__PURE__ */ new WeakMap<Values, Values>()

const sameHoles = (a: Values, b: Values): boolean =>
  !b.includes(undefined) || `${Object.keys(a)}` === `${Object.keys(b)}`

/** Whether a list that was returned earlier can be returned in place of a new one. */
export const canReuse = (earlier: Values | undefined, list: Values): boolean =>
  !!earlier &&
  sameValues(earlier, list) &&
  (list.length < 2 || sameValues(orders.get(earlier) ?? [], list)) &&
  sameHoles(earlier, list)

/** Returns an earlier list if it holds the same items in the same order, and otherwise a copy of `list`. */
export function reuseList(earlier: readonly (Values | undefined)[], list: Values): Values {
  const same = earlier.find((other) => canReuse(other, list))
  const returned = same ?? list.slice()
  if (!same && list.length > 1) orders.set(returned, list)
  return returned
}

/**
 * Keeping one result for as long as something holds it costs twenty times as much as a simple compute
 * function does. So when `.all` recomputes a longer list than this, it keeps the results together.
 */
export const LONG_LIST = 1000

export function overlaps(long: Values, short: Values): boolean {
  const wanted = new Set(short)
  return long.some((item) => wanted.has(item))
}

/** Whether two long lists have much in common. Looking for a few items is far cheaper than comparing. */
export const mayOverlap = (before: Values, after: Values, inPlace = false): boolean =>
  [0.2, 0.4, 0.6, 0.8].some((part) => {
    const index = Math.floor(after.length * part)
    return inPlace ? before[index] === after[index] : before.includes(after[index])
  })
