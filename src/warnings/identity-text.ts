import { isObject, type Values } from '../support/values'

const numbers = /* @__PURE__ */ new WeakMap<object, number>()
let count = 0

function nameOf(value: unknown): string {
  if (!isObject(value)) return `${typeof value} ${String(value)}`
  if (!numbers.has(value)) numbers.set(value, count++)
  return `object ${numbers.get(value)}`
}

/** Returns the same text for the same values, so that a check can remember them and hold none. */
export const identityText = (values: Values): string => JSON.stringify(values.map(nameOf))
