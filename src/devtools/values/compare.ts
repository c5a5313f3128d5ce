import { isObject } from '../../support/values'
import { ELEMENT_STEP, UNSEEN, Walk, childrenOf, seenIn, shapeOf } from './walk'

export type Path = readonly unknown[]

/** Stands for a child that only the other value has. */
const MISSING = /* @__PURE__ */ Symbol('missing')

type Pair = [key: unknown, before: unknown, after: unknown]

const MAX_DEPTH = 100
/** After this many, two values are plainly different, and more says nothing new. */
const MAX_DIFFERENCES = 20

function differingElements(before: unknown[], after: unknown[], walk: Walk): Pair[] {
  const pairs: Pair[] = []
  const length = Math.max(before.length, after.length)
  if (!walk.take(length * ELEMENT_STEP)) return pairs
  // Objects may turn out to be equal copies, but differing primitives settle the matter.
  let primitives = 0
  for (let index = 0; index < length && primitives <= MAX_DIFFERENCES; index++) {
    const older = index < before.length ? seenIn(before, index) : MISSING
    const newer = index < after.length ? seenIn(after, index) : MISSING
    if (Object.is(older, newer) && newer !== UNSEEN) continue
    pairs.push([index, older, newer])
    if (!isObject(newer) && newer !== UNSEEN) primitives++
  }
  return pairs
}

const timeOf = (date: unknown): number => Date.prototype.getTime.call(date)

/** The children that are other references, or nothing where the two cannot be compared by their children. */
export function differingChildren(before: unknown, after: unknown, walk: Walk): Pair[] | undefined {
  const shape = shapeOf(after)
  if (!shape || shape !== shapeOf(before)) return undefined
  if (shape === 'date') return Object.is(timeOf(before), timeOf(after)) ? [] : undefined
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
  /** It is `unknown` where no difference was seen, but not everything could be read. */
  verdict: 'equal' | 'changed' | 'unknown'
  /** They hold the same references. */
  isShallow: boolean
  /** Some equal parts are class instances, which `share` and `deepEqual` do not look into. */
  hasInstances: boolean
  /** All that differs was read, in this many steps. */
  isComplete: boolean
  steps: number
  /** How many parts are equal copies, and how many differ. */
  copies: number
  differences: number
}

/** Follows only the references that differ, so an edit costs little however large the values are. */
export function compare(older: unknown, newer: unknown, walk: Walk, most = MAX_DIFFERENCES) {
  const found: Comparison = {
    verdict: 'unknown',
    isShallow: false,
    hasInstances: false,
    isComplete: true,
    steps: -walk.renew().steps,
    copies: 0,
    differences: 0,
  }
  /** The pairs that are being compared. One that comes up again inside itself is a cycle. */
  const [olderPath, newerPath]: [unknown[], unknown[]] = [[], []]

  function isCopy(before: unknown, after: unknown): boolean {
    if (newerPath.includes(after) && olderPath[newerPath.indexOf(after)] === before) return true
    const pairs = differingChildren(before, after, walk)
    const isHidden = before === UNSEEN || after === UNSEEN || ArrayBuffer.isView(after)
    if (isHidden || walk.left < 0 || newerPath.length > MAX_DEPTH) return (found.isComplete = false)
    if (!pairs) found.differences++
    let isEqual = !!pairs
    olderPath.push(before)
    newerPath.push(after)
    for (const [, a, b] of pairs ?? []) {
      if (walk.left < 0 || found.differences >= most) return (found.isComplete = false)
      isEqual = isCopy(a, b) && isEqual
    }
    olderPath.pop()
    newerPath.pop()
    if (!isEqual) return false
    found.copies++
    found.hasInstances ||= shapeOf(after) === 'instance'
    found.isShallow = newerPath.length === 0 && pairs!.length === 0
    return true
  }

  if (Object.is(older, newer) || isCopy(older, newer)) found.verdict = 'equal'
  else if (found.differences > 0) found.verdict = 'changed'
  found.steps += walk.steps
  return found
}

/** Whether two values are known to hold the same data. */
export const isEqual = (before: unknown, after: unknown, walk: Walk): boolean =>
  compare(before, after, walk, 1).verdict === 'equal'

/** A new reference for equal plain data. A value that cannot be read is not one. */
export function isRebuilt(before: unknown, after: unknown, walk = new Walk()): boolean {
  if (Object.is(before, after) || typeof after !== 'object') return false
  try {
    const { verdict, hasInstances } = compare(before, after, walk, 1)
    return verdict === 'equal' && !hasInstances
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
