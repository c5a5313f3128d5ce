import { holdsDraft } from '../support/drafts'
import { isObject, type Equal } from '../support/values'

/**
 * Remembers what `equal` said of each pair of objects, for as long as both exist. A selector keeps the
 * older of two equal values, and would otherwise compare it with the newer one again and again.
 */
export function oncePerPair(equal: Equal): Equal {
  const answers = new WeakMap<object, WeakMap<object, boolean>>()
  return (a, b) => {
    if (a === b || !isObject(a) || !isObject(b)) return equal(a, b)
    const known = answers.get(a)
    if (known?.has(b)) return known.get(b)!
    const answer = equal(a, b)
    // A draft changes in place.
    if (!holdsDraft(a) && !holdsDraft(b)) answers.set(a, (known ?? new WeakMap()).set(b, answer))
    return answer
  }
}
