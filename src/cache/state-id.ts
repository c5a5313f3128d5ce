import { NONE, isDraft, isObject } from '../support/values'

/** The id of a state that must bypass the caches. No entry ever holds it. */
export const UNCACHEABLE = -1

const ids = /* @__PURE__ */ new WeakMap<object, number>()
let count = 0
let lastState = NONE
let lastId = 0

/** Numbers states in the order first seen, so that entries can name a state without holding it. */
export function stateIdOf(state: unknown): number {
  if (Object.is(state, lastState)) return lastId
  if (isDraft(state)) return UNCACHEABLE
  lastState = state
  lastId = ids.get(state as object) ?? ++count
  if (isObject(state)) ids.set(state, lastId)
  return lastId
}
