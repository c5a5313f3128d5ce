/*
 * An Immer draft changes in place and is revoked when its reducer returns. Its identity says nothing
 * about its contents, so a call that meets one is computed and leaves no trace in any cache.
 */

import { NONE, isObject } from './values'

const IMMER_STATE = /* @__PURE__ */ Symbol.for('immer-state')

export const isDraft = (value: unknown): boolean => {
  const fields = value as Record<symbol, unknown>
  // Other proxies may answer every key, or throw on one that they do not know.
  try {
    return isObject(value) && !!fields[IMMER_STATE] && !fields[NONE as symbol]
  } catch {
    return false
  }
}

/**
 * Also true for the plain array of drafts that `draft.list.filter(...)` or a spread gives. Only its
 * ends are looked at, since this runs for every input that changes.
 */
export const holdsDraft = (value: unknown): boolean =>
  isDraft(value) ||
  (Array.isArray(value) && (isDraft(value[0]) || isDraft(value[value.length - 1])))
