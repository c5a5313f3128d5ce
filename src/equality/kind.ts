import { isDraft } from '../support/drafts'
import { tagOf, type Equal } from '../support/values'

/** The objects whose whole value can be seen from outside. Any other may hide `#private` fields. */
type Kind = 'object' | 'bare' | 'array' | 'map' | 'set' | 'date' | 'other'

export function kindOf(value: object): Kind {
  const prototype = Object.getPrototypeOf(value) as object | null
  if (prototype === Object.prototype) return 'object'
  if (prototype === Array.prototype) return 'array'
  if (prototype === null) return 'bare'
  if (prototype === Date.prototype) return 'date'
  if (prototype === Map.prototype) return 'map'
  if (prototype === Set.prototype) return 'set'
  // Immer drafts Maps and Sets with subclasses.
  if (value instanceof Map && isDraft(value)) return 'map'
  if (value instanceof Set && isDraft(value)) return 'set'
  return foreignKindOf(value, prototype)
}

/** The same kinds from another realm, such as an iframe or a test runner's sandbox. */
function foreignKindOf(value: object, prototype: object): Kind {
  if (Array.isArray(value) && Array.isArray(prototype)) return 'array'
  const name = prototype.constructor?.name
  const parent = Object.getPrototypeOf(prototype) as object | null
  if (parent === null) return name === 'Object' ? 'object' : 'other'
  const isSubclass = Object.getPrototypeOf(parent) !== null
  const kind = name === 'Map' ? 'map' : name === 'Set' ? 'set' : name === 'Date' ? 'date' : 'other'
  // The tag comes last, since a class of the app's may have a getter for it.
  return kind === 'other' || isSubclass || name !== tagOf(value) ? 'other' : kind
}

/** Whether two objects have the same symbol keys, with values that `equal` accepts. */
export function sameSymbols(a: object, b: object, equal: Equal): boolean {
  const symbols = Object.getOwnPropertySymbols(a)
  return (
    symbols.length === Object.getOwnPropertySymbols(b).length &&
    symbols.every((symbol) => symbol in b && equal(Reflect.get(a, symbol), Reflect.get(b, symbol)))
  )
}
