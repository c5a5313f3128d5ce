import { createCustomEqual, type ComparatorConfig, type State } from 'fast-equals'
import type { Equal } from '../support/values'
import { kindOf, sameSymbols } from './kind'

/** fast-equals' comparison for each type. With `state.equals` ours, each looks one level down. */
function loadComparators(): ComparatorConfig<undefined> {
  let comparators!: ComparatorConfig<undefined>
  createCustomEqual({ createCustomConfig: (defaults) => (comparators = defaults) })
  return comparators
}

const comparators = /* @__PURE__ */ loadComparators()

type Level = State<undefined> & { equals: Equal }

const levelWith = (equals: Equal): Level => ({
  equals,
  cache: undefined,
  meta: undefined,
  strict: false,
})

/** Order shows on screen, and comparing in order takes linear time. */
function sameInOrder(a: Iterable<unknown>, b: Iterable<unknown>, equal: Equal): boolean {
  const others = b[Symbol.iterator]()
  for (const value of a) if (!equal(value, others.next().value)) return false
  return true
}

/** The name of a value's class, if that is built into this realm or another. A subclass has none. */
function builtInNameOf(value: object): string | undefined {
  const type: unknown = (Object.getPrototypeOf(value) as object).constructor
  if (typeof type !== 'function') return undefined
  const isBuiltIn =
    type === Reflect.get(globalThis, type.name) || /\{\s*\[native code]\s*}$/.test(String(type))
  return isBuiltIn ? type.name : undefined
}

/** Built-in classes that hold no other objects. */
function sameBuiltIn(a: object, b: object, level: Level): boolean {
  const name = builtInNameOf(a)
  if (!name || name !== builtInNameOf(b)) return false
  if (name === 'RegExp') return comparators.areRegExpsEqual(a, b, level)
  if (name === 'ArrayBuffer') return comparators.areArrayBuffersEqual(a, b, level)
  if (name === 'DataView') return comparators.areDataViewsEqual(a, b, level)
  if (ArrayBuffer.isView(a)) return comparators.areTypedArraysEqual(a, b, level)
  return (name === 'URL' || name === 'URLSearchParams') && String(a) === String(b)
}

function sameLevel(a: unknown, b: unknown, level: Level): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false
  const kind = kindOf(a)
  if (kind !== kindOf(b)) return false
  switch (kind) {
    case 'object':
    case 'bare':
      return comparators.areObjectsEqual(a, b, level) && sameSymbols(a, b, level.equals)
    case 'array':
      return comparators.areArraysEqual(a, b, level) && sameHoles(a as unknown[], b as unknown[])
    case 'date':
      return comparators.areDatesEqual(a, b, level)
    case 'map':
    case 'set': {
      const [first, second] = [a, b] as [Set<unknown>, Set<unknown>]
      return (
        first.size === second.size &&
        sameInOrder(first.keys(), second.keys(), level.equals) &&
        (kind === 'set' || sameInOrder(first.values(), second.values(), level.equals))
      )
    }
    case 'other':
      return sameBuiltIn(a, b, level)
  }
}

function sameHoles(a: unknown[], b: unknown[]): boolean {
  for (let index = 0; index < a.length; index++) {
    if (a[index] === undefined && index in a !== index in b) return false
  }
  return true
}

const SHALLOW = /* @__PURE__ */ levelWith((a, b) => Object.is(a, b))

/** Whether two values are of one kind and hold the same references. */
export const shallowEqual = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || sameLevel(a, b, SHALLOW)

/** Remembering pairs is slow, and only cycles and much-shared objects need it. */
const PAIRS_BEFORE_REMEMBERING = 100

/** Whether two values hold the same data at every depth. Cyclic values are fine. */
export function deepEqual(a: unknown, b: unknown): boolean {
  // A work list, not recursion, so that depth cannot overflow the stack.
  const pending: unknown[] = []
  const level = levelWith((left, right) => {
    if (Object.is(left, right)) return true
    pending.push(left, right)
    return typeof left === 'object'
  })
  let seen: Map<unknown, Set<unknown>> | undefined
  let pairs = 0
  if (!level.equals(a, b)) return false
  while (pending.length > 0) {
    const right = pending.pop()
    const left = pending.pop()
    // A pair met again is equal unless the first meeting finds otherwise.
    if (seen?.get(left)?.has(right)) continue
    if (!sameLevel(left, right, level)) return false
    if (++pairs > PAIRS_BEFORE_REMEMBERING) {
      seen ??= new Map()
      seen.set(left, (seen.get(left) ?? new Set()).add(right))
    }
  }
  return true
}
