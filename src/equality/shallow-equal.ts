import { sameValues } from '../support/values'
import { sameLevel, type Contents } from './level'

/** Where React and Preact note who made an element. That is no part of its value. */
const OWNER_KEYS = ['_owner', '__o', '__v']

function sameFields(a: Record<string, unknown>, b: Record<string, unknown>): boolean {
  const [keys, others] = [Object.keys(a), Object.keys(b)]
  return (
    keys.length === others.length &&
    keys.every(
      (key, index) =>
        (key === others[index] || {}.propertyIsEnumerable.call(b, key)) &&
        (Object.is(a[key], b[key]) || (!!a.$$typeof && OWNER_KEYS.includes(key))),
    )
  )
}

/** These are written out, since fast-equals would make `shallowEqual` three times as large. */
const BY_REFERENCE: Contents = {
  equals: (a, b) => Object.is(a, b),
  objects: sameFields,
  arrays: sameValues,
  typedArrays: (a, b) =>
    a.length === b.length && a.every((x, index) => x === b[index] || Object.is(x, b[index])),
}

/**
 * Whether two objects, arrays, Maps or Sets hold the same references.
 *
 * @example
 * const useIds = () => useSelector((state: RootState) => Object.keys(state.posts), shallowEqual)
 */
export const shallowEqual = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || sameLevel(a, b, BY_REFERENCE)
