/* For looking at an app's values without running anything of theirs. */

/** The value of an object's own field. A getter is not called, and counts as `undefined`. */
export const fieldOf = (object: object, key: PropertyKey): unknown =>
  Object.getOwnPropertyDescriptor(object, key)?.value

/** As `Object.values`, but for getters. */
export const fieldsOf = (object: object): unknown[] =>
  Object.keys(object).map((key) => fieldOf(object, key))

export const hasGetter = (object: object, key: PropertyKey): boolean =>
  !!Object.getOwnPropertyDescriptor(object, key)?.get

export const isPlainData = (value: object): boolean =>
  Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype

/** A proxy, or another origin's window, may throw on any read. This returns `otherwise` instead. */
export const unlessRefused =
  <Args extends unknown[], Seen>(look: (...args: Args) => Seen, otherwise: Seen) =>
  (...args: Args): Seen => {
    try {
      return look(...args)
    } catch {
      return otherwise
    }
  }
