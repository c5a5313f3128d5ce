import { isDraftState } from '../support/drafts'
import { isObject } from '../support/values'

/** What a draft gets in place of a number. No entry has it, since a draft bypasses the caches. */
export const DRAFT_STATE = -1

/** The objects that have a number. */
export const ids: WeakMap<object, number> = /* @__PURE__ */ new WeakMap()
let count = 1
/** Before any call, it is as if the last one had been on `undefined`. */
let lastState: unknown
let lastId = count

/** Numbers values in the order first seen, so that a cache can name an object without holding it. */
export const idOf = (value: unknown): number => {
  const known = ids.get(value as object)
  if (known) return known
  if (isObject(value)) ids.set(value, count + 1)
  return ++count
}

const changeState = (state: unknown): number => {
  const known = ids.get(state as object)
  if (!known && isDraftState(state)) return DRAFT_STATE
  lastState = state
  lastId = known ?? idOf(state)
  return lastId
}

export const stateIdOf = (state: unknown): number =>
  Object.is(state, lastState) ? lastId : changeState(state)
