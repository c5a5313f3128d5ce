import { createCustomEqual, type ComparatorConfig } from 'fast-equals'
import type { Equal } from '../support/values'
import { sameLevel, type Contents } from './level'

/** fast-equals' comparison for each type. With `state.equals` ours, each looks one level down. */
function loadComparators(): ComparatorConfig<undefined> {
  let comparators!: ComparatorConfig<undefined>
  createCustomEqual({ createCustomConfig: (defaults) => (comparators = defaults) })
  return comparators
}

const comparators = /* @__PURE__ */ loadComparators()

function contentsWith(equals: Equal): Contents {
  const state = { equals, cache: undefined, meta: undefined, strict: false }
  return {
    equals,
    objects: (a, b) => comparators.areObjectsEqual(a, b, state),
    arrays: (a, b) => comparators.areArraysEqual(a, b, state),
    typedArrays: (a, b) => comparators.areTypedArraysEqual(a, b, state),
  }
}

/** Remembering pairs is slow, and only cycles and much-shared objects need it. */
const PAIRS_BEFORE_REMEMBERING = 100

/**
 * Whether two values hold the same data at every depth. Cycles are fine. Class instances are
 * compared by reference.
 *
 * @example
 * deepEqual({ tags: ['a'] }, { tags: ['a'] }) // true
 */
export function deepEqual(a: unknown, b: unknown): boolean {
  // A work list, not recursion, so that depth cannot overflow the stack.
  const pending: unknown[] = []
  const contents = contentsWith((left, right) => {
    if (Object.is(left, right)) return true
    pending.push(left, right)
    return typeof left === 'object'
  })
  let seen: Map<unknown, Set<unknown>> | undefined
  let pairs = 0
  if (!contents.equals(a, b)) return false
  while (pending.length > 0) {
    const right = pending.pop()
    const left = pending.pop()
    // A pair met again is equal unless the first meeting finds otherwise.
    if (seen?.get(left)?.has(right)) continue
    if (!sameLevel(left, right, contents)) return false
    if (++pairs > PAIRS_BEFORE_REMEMBERING) {
      seen ??= new Map()
      seen.set(left, (seen.get(left) ?? new Set()).add(right))
    }
  }
  return true
}
