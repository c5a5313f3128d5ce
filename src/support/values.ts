export type Values = readonly unknown[]
export type UnknownFunction = (...args: unknown[]) => unknown
export type Equal = (a: unknown, b: unknown) => boolean

/** Stands for "no value", since `undefined` is a value that selectors can give. */
export const NONE: unknown = {}

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' ? value !== null : typeof value === 'function'

const IMMER_STATE = /* @__PURE__ */ Symbol.for('immer-state')

/** An Immer draft changes in place, so its identity says nothing about its contents. */
export const isDraft = (value: unknown): boolean =>
  isObject(value) && !!(value as Record<symbol, unknown>)[IMMER_STATE]

export const hasOwn = (object: object, key: unknown): boolean =>
  Object.prototype.hasOwnProperty.call(object, key as PropertyKey)

export const sameValues = (a: Values, b: Values, equal: Equal = Object.is): boolean =>
  a.length === b.length && a.every((value, index) => equal(value, b[index]))

/** `selector(state, ...args)`, without the cost of a spread for the usual argument counts. */
export const callSelector = (selector: UnknownFunction, state: unknown, args: Values): unknown =>
  args.length === 0
    ? selector(state)
    : args.length === 1
      ? selector(state, args[0])
      : selector(state, ...args)

export const HAS_WEAK_REF: boolean = typeof WeakRef !== 'undefined'

export interface Held<Value> {
  deref(): Value | undefined
}

/** Holds a value weakly, where the runtime can. */
export const hold = <Value extends object>(value: Value): Held<Value> =>
  HAS_WEAK_REF ? new WeakRef(value) : { deref: () => value }
