import { isDraftState } from '../support/drafts'
import { isObject } from '../support/values'

/** What a draft gets in place of a number. No entry has it, since a draft bypasses the caches. */
export const DRAFT_STATE = -1

const ids = /* @__PURE__ */ new WeakMap<object, number>()
let count = 1
/** Before any call, it is as if the last one had been on `undefined`. */
let lastState: unknown
let lastId = count

const changeState = (state: unknown): number => {
  const known = ids.get(state as object)
  if (!known && isDraftState(state)) return DRAFT_STATE
  lastState = state
  lastId = known ?? ++count
  if (!known && isObject(state)) ids.set(state, lastId)
  return lastId
}

/** Numbers states in the order first seen, so that a cache can name one without holding it. */
export const stateIdOf = (state: unknown): number =>
  Object.is(state, lastState) ? lastId : changeState(state)

export const statesSoFar = (): number => count

/** The last state is the only one that is held. */
export const forgetLastState = (): void => void changeState(undefined)
