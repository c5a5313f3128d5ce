/*
 * A draft from Immer or Mutative changes in place, and is revoked when its reducer returns. So does
 * plain data that the reducer has put into one. Identity says nothing about such a value's contents,
 * so a call that meets a draft is computed and leaves no trace in any cache.
 */

import { fieldOf } from './fields'
import { isObject } from './values'

const IMMER = /* @__PURE__ */ Symbol.for('immer-state')
const MUTATIVE = /* @__PURE__ */ Symbol.for('__MUTATIVE_PROXY_DRAFT__')
const NO_SUCH_KEY = /* @__PURE__ */ Symbol()

export const isDraft = (value: unknown): boolean => {
  const fields = value as Record<symbol, unknown>
  // Other proxies may answer every key, or throw on one that they do not know.
  try {
    return isObject(value) && !!(fields[IMMER] || fields[MUTATIVE]) && !fields[NO_SUCH_KEY]
  } catch {
    return false
  }
}

/**
 * Also true for the plain array of drafts that `draft.list.filter(...)` or a spread makes. Only its
 * ends are looked at, since this runs for every input that changes.
 */
export const holdsDraft = (value: unknown): boolean => {
  if (isDraft(value)) return true
  // A revoked proxy throws even when asked whether it is an array.
  try {
    return Array.isArray(value) && (isDraft(value[0]) || isDraft(value[value.length - 1]))
  } catch {
    return false
  }
}

/**
 * Also true for `{ todos: draft }`, which is how a slice's reducer calls a selector of the root state.
 * What the inputs find in there may be plain data, with nothing to show that it can still change.
 */
export const isDraftState = (state: unknown): boolean => {
  if (holdsDraft(state)) return true
  if (!isObject(state) || Array.isArray(state) || !Object.isExtensible(state)) return false
  for (const key in state) {
    if (isDraft(fieldOf(state, key))) return true
  }
  return false
}
