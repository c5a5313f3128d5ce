import { ELEMENT_STEP, UNSEEN, Walk, childrenOf, seenIn, shapeOf } from './look'

export type Path = readonly unknown[]

/** Stands for a child that only the other value has. */
const MISSING = /* @__PURE__ */ Symbol('missing')

type Pair = [key: unknown, before: unknown, after: unknown]

const MAX_DEPTH = 40
/** After this many, two values are plainly different, and more says nothing new. */
const MAX_DIFFERENCES = 20

function differingElements(before: unknown[], after: unknown[], walk: Walk): Pair[] {
  const pairs: Pair[] = []
  const length = Math.max(before.length, after.length)
  // A look that cannot reach the end would show nothing, so its steps are spent at once.
  if (length * ELEMENT_STEP > walk.left) walk.steps += walk.left + 1
  for (let index = 0; index < length && walk.left >= 0; index++) {
    walk.steps += ELEMENT_STEP
    const older = index < before.length ? seenIn(before, index) : MISSING
    const newer = index < after.length ? seenIn(after, index) : MISSING
    if (Object.is(older, newer) && newer !== UNSEEN) continue
    pairs.push([index, older, newer])
    walk.steps += 0.5
  }
  return pairs
}

/** The children that are other references, or nothing where the two are not of one kind. */
export function differingChildren(before: unknown, after: unknown, walk: Walk): Pair[] | undefined {
  const shape = shapeOf(after)
  if (!shape || shape !== shapeOf(before) || shape === 'date') return undefined
  if (shape === 'array') return differingElements(before as unknown[], after as unknown[], walk)
  if (shape === 'instance' && Object.getPrototypeOf(before) !== Object.getPrototypeOf(after))
    return undefined

  const [older, newer] = [childrenOf(before, walk), childrenOf(after, walk)]
  // What was cut off is not missing.
  if (walk.left < 0) return []
  // All of its data is private, as a URL's is.
  if (shape === 'instance' && newer.length === 0) return undefined
  const isInOrder = older.length === newer.length && older.every(([key], n) => key === newer[n]![0])
  const byKey = isInOrder ? undefined : new Map(older)
  const pairs: Pair[] = []
  newer.forEach(([key, value], index) => {
    const old = !byKey ? older[index]![1] : byKey.has(key) ? byKey.get(key) : MISSING
    byKey?.delete(key)
    if (!Object.is(old, value) || value === UNSEEN) pairs.push([key, old, value])
  })
  for (const [key, old] of byKey ?? []) pairs.push([key, old, MISSING])
  // The order of a Map shows on screen.
  return shape === 'map' && !isInOrder && pairs.length === 0 ? undefined : pairs
}

export interface Comparison {
  /** They hold the same data, as far as can be seen. */
  isEqual: boolean
  /** They hold the same references. */
  isShallow: boolean
  /** Some parts are binary data or equal class instances, which `share` does not look into. */
  hasInstances: boolean
  /** All that differs was looked at. */
  isComplete: boolean
  /** How many parts are equal copies, and how many differ. */
  copies: number
  differences: number
}

/** Follows only the references that differ, so an edit costs little however large the values are. */
export function compare(
  older: unknown,
  newer: unknown,
  walk: Walk,
  maxDifferences = MAX_DIFFERENCES,
): Comparison {
  const found = {
    isEqual: false,
    isShallow: false,
    hasInstances: false,
    isComplete: true,
    copies: 0,
    differences: 0,
  }

  function isCopy(before: unknown, after: unknown, depth: number): boolean {
    found.isComplete &&= walk.left >= 0 && depth <= MAX_DEPTH && found.differences < maxDifferences
    if (!found.isComplete) return false
    const shape = shapeOf(after)
    const isSameDate =
      shape === 'date' && shapeOf(before) === 'date' && Object.is(timeOf(before), timeOf(after))
    const pairs = isSameDate ? [] : differingChildren(before, after, walk)
    if (!pairs) found.differences++
    found.hasInstances ||= ArrayBuffer.isView(after)
    let isEqual = !!pairs
    for (const [, a, b] of pairs ?? []) {
      isEqual = isCopy(a, b, depth + 1) && isEqual
      if (!found.isComplete) return false
    }
    if (!isEqual || walk.left < 0) return false
    found.copies++
    found.hasInstances ||= shape === 'instance'
    if (depth === 0) found.isShallow = pairs!.length === 0
    return true
  }

  found.isEqual = Object.is(older, newer) || isCopy(older, newer, 0)
  return found
}

const timeOf = (date: unknown): number => Date.prototype.getTime.call(date)

/** A new reference for equal plain data. A value that cannot be looked into is not one. */
export function isRebuilt(before: unknown, after: unknown, walk = new Walk(100_000)): boolean {
  if (Object.is(before, after) || typeof after !== 'object') return false
  try {
    const { isEqual, hasInstances } = compare(before, after, walk, 1)
    return isEqual && !hasInstances
  } catch {
    return false
  }
}

export interface Difference {
  path: Path
  before: unknown
  after: unknown
  /** Where several children differ at the end of the path: their keys. */
  keys: Path
}

/** Goes down for as long as one child accounts for the whole difference. */
export function narrow(before: unknown, after: unknown, walk: Walk, path: Path = []): Difference {
  // The fields of a class, such as Immutable.js's, are not the names that its users know.
  const isOpen = !['instance', 'set'].includes(shapeOf(after) ?? '') && path.length < 12
  const pairs = (isOpen && differingChildren(before, after, walk)) || []
  if (pairs.length !== 1 || walk.left < 0)
    return { path, before, after, keys: pairs.map(([key]) => key) }
  const [key, older, newer] = pairs[0]!
  const present = (value: unknown): unknown => (typeof value === 'symbol' ? undefined : value)
  return narrow(present(older), present(newer), walk, [...path, key])
}
