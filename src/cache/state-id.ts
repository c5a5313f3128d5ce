import { holdsDraft } from '../support/drafts'
import { NONE, isObject } from '../support/values'

/** The objects that have a number. */
export const ids: WeakMap<object, number> = /* @__PURE__ */ new WeakMap()
let count = 0
let lastState = NONE
let lastId: number

/** Numbers values in the order first seen, so that a cache can name an object without holding it. */
export const idOf = (value: unknown): number => {
  const known = ids.get(value as object)
  if (known) return known
  if (isObject(value)) ids.set(value, count + 1)
  return ++count
}

/** A draft gets a negative number, which no entry has, since it must bypass the caches. */
export const stateIdOf = (state: unknown): number => {
  if (!Object.is(state, lastState)) {
    if (holdsDraft(state)) return -1
    lastState = state
    lastId = idOf(state)
  }
  return lastId
}
