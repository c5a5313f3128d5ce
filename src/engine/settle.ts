import { NONE } from '../support/values'
import type { ResultOptions } from './options'

/**
 * Chooses a key's result, given its `previous` one. `earlier` is what the key made of the same inputs
 * before, or `NONE`. That returns as it was, unless `previous` will do.
 */
export const settle = (
  previous: unknown,
  earlier: unknown,
  compute: () => unknown,
  { resultEqual, reconcile }: ResultOptions<unknown>,
): unknown => {
  const next = earlier === NONE ? compute() : earlier
  if (previous === NONE) return next
  if (resultEqual?.(previous, next)) return previous
  const reconciled = reconcile ? reconcile(previous, next) : next
  return earlier === NONE || reconciled === previous ? reconciled : next
}
