export type Values = readonly unknown[]
export type UnknownFunction = (...args: unknown[]) => unknown
export type Equal = (a: unknown, b: unknown) => boolean

/**
 * Stands for "no result yet", since `undefined` is one that selectors can return. It is registered, so
 * that a cache policy from the CommonJS copy of sameref works in the ESM copy.
 */
export const NONE: unknown = /* @__PURE__ */ Symbol.for('sameref')

export const NO_ARGUMENTS: Values = []

/** Stands for the value of a selector that threw, where the error is not passed on. */
export const THREW: unique symbol = /* @__PURE__ */ Symbol()

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' ? value !== null : typeof value === 'function'

export const hasOwn = (object: object, key: unknown): boolean =>
  Object.prototype.hasOwnProperty.call(object, key as PropertyKey)

/** Whether two lists hold the same values. A hole counts as `undefined`. */
export const sameValues = (a: Values, b: Values, equal?: Equal): boolean => {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) {
    if (!(equal ? equal(a[index], b[index]) : Object.is(a[index], b[index]))) return false
  }
  return true
}

const NEGATIVE_ZERO = {}

/** Maps treat -0 as 0, which selectors can tell apart. */
export const mapKeyOf = (key: unknown): unknown => (Object.is(key, -0) ? NEGATIVE_ZERO : key)

/** The name of a built-in type. Unlike `instanceof`, it holds for an iframe's or a test runner's. */
export const tagOf = (value: unknown): string => ({}).toString.call(value).slice(8, -1)

/** `selector(state, ...args)`. A spread would add a quarter to the cost of reading a row. */
export const callSelector = (selector: UnknownFunction, state: unknown, args: Values): unknown =>
  args.length === 1
    ? selector(state, args[0])
    : args.length
      ? selector(state, ...args)
      : selector(state)

/** Some versions of Hermes lack these. */
export const HAS_WEAK_REFS =
  typeof WeakRef !== 'undefined' && typeof FinalizationRegistry !== 'undefined'

export interface Held<Value> {
  deref(): Value | undefined
}

/**
 * Holds a value weakly, where the runtime can. A WeakRef keeps its target until the running task
 * ends, so this is not for something large that is made anew on each dispatch.
 */
export const hold = <Value extends object>(value: Value): Held<Value> =>
  typeof WeakRef !== 'undefined' ? new WeakRef(value) : { deref: () => value }

/** react-redux's default, which differs from `Object.is` for `NaN` and `-0`. */
export const strictEqual: Equal = (a, b) => a === b
