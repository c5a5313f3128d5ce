import { NONE } from '../support/values'
import type { ResultOptions } from './types'

/**
 * Chooses a key's result, given its previous one and the `next` that compute gave. `earlier` is
 * what this key made of the same inputs before, if anything: it returns unless `previous` will do.
 */
export const settle = (
  previous: unknown,
  next: unknown,
  earlier: unknown,
  { resultEqual, reconcile }: ResultOptions<unknown>,
): unknown => {
  if (earlier !== NONE) next = earlier
  if (previous === NONE) return next
  if (resultEqual?.(previous, next)) return previous
  const reconciled = reconcile ? reconcile(previous, next) : next
  return earlier === NONE || reconciled === previous ? reconciled : next
}
