export type Values = readonly unknown[]
export type UnknownFunction = (...args: unknown[]) => unknown
export type Equal = (a: unknown, b: unknown) => boolean

/**
 * Stands for "no value", since `undefined` is a value that selectors can give. It is registered, so
 * that a cache policy from the CommonJS copy of sameref works in the ESM copy.
 */
export const NONE: unknown = /* @__PURE__ */ Symbol.for('sameref')

const IMMER_STATE = /* @__PURE__ */ Symbol.for('immer-state')

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' ? value !== null : typeof value === 'function'

/** An Immer draft changes in place, so its identity says nothing about its contents. */
export const isDraft = (value: unknown): boolean =>
  isObject(value) && !!(value as Record<symbol, unknown>)[IMMER_STATE]

export const hasOwn = (object: object, key: unknown): boolean =>
  Object.prototype.hasOwnProperty.call(object, key as PropertyKey)

export const sameValues = (a: Values, b: Values, equal: Equal = Object.is): boolean =>
  a.length === b.length && a.every((value, index) => equal(value, b[index]))

/** `selector(state, ...args)`. A spread would add a quarter to the cost of reading a row. */
export const callSelector = (selector: UnknownFunction, state: unknown, args: Values): unknown =>
  args.length === 0
    ? selector(state)
    : args.length === 1
      ? selector(state, args[0])
      : selector(state, ...args)

export interface Held<Value> {
  deref(): Value | undefined
}

/** Holds a value weakly, where the runtime can. */
export const hold = <Value extends object>(value: Value): Held<Value> =>
  typeof WeakRef !== 'undefined' ? new WeakRef(value) : { deref: () => value }
