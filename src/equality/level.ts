import type { Equal } from '../support/values'
import { kindOf, sameSymbols } from './kind'

/** How to compare the contents of two values of one kind. */
export interface Contents {
  /** For the values that they hold. */
  readonly equals: Equal
  objects(a: object, b: object): boolean
  arrays(a: unknown[], b: unknown[]): boolean
  typedArrays(a: Uint8Array, b: Uint8Array): boolean
}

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

const bytesOf = (value: object): Uint8Array =>
  ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer)

/** Built-in classes that hold no other objects. */
function sameBuiltIn(a: object, b: object, contents: Contents): boolean {
  const name = builtInNameOf(a)
  if (!name || name !== builtInNameOf(b)) return false
  if (name === 'ArrayBuffer' || name === 'DataView')
    return contents.typedArrays(bytesOf(a), bytesOf(b))
  if (ArrayBuffer.isView(a)) return contents.typedArrays(a as Uint8Array, b as Uint8Array)
  return ['RegExp', 'URL', 'URLSearchParams'].includes(name) && String(a) === String(b)
}

function sameHoles(a: unknown[], b: unknown[]): boolean {
  for (let index = 0; index < a.length; index++) {
    if (a[index] === undefined && index in a !== index in b) return false
  }
  return true
}

/** Whether two values are objects of one kind, and hold equal values one level down. */
export function sameLevel(a: unknown, b: unknown, contents: Contents): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false
  const kind = kindOf(a)
  if (kind !== kindOf(b)) return false
  switch (kind) {
    case 'object':
    case 'bare':
      return contents.objects(a, b) && sameSymbols(a, b, contents.equals)
    case 'array':
      return contents.arrays(a as [], b as []) && sameHoles(a as [], b as [])
    case 'date':
      return Object.is((a as Date).getTime(), (b as Date).getTime())
    case 'map':
    case 'set': {
      const [first, second] = [a, b] as [Set<unknown>, Set<unknown>]
      return (
        first.size === second.size &&
        sameInOrder(first.keys(), second.keys(), contents.equals) &&
        (kind === 'set' || sameInOrder(first.values(), second.values(), contents.equals))
      )
    }
    case 'other':
      return sameBuiltIn(a, b, contents)
  }
}
