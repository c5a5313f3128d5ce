import { kindOf } from '../../equality/kind'
import { isDraft } from '../../support/drafts'
import { fieldOf } from '../../support/fields'
import type { Values } from '../../support/values'

/* How the inspector reads an app's values: within a number of steps, and without calling a getter. */

/** Counts the values that have been read. A function that runs out of steps gives up. */
export class Walk {
  steps = 0
  private limit: number

  constructor(private readonly size = 250_000) {
    this.limit = size
  }

  get left(): number {
    return this.limit - this.steps
  }

  /** Begins another job, which gets its steps however many the last one took. */
  renew(size = this.size): this {
    this.limit = this.steps + size
    return this
  }

  /** Takes some steps, and says whether there were that many left. */
  take(steps: number): boolean {
    return (this.steps += steps) <= this.limit
  }
}

/** Passing over an element of an array is this much of a step. */
export const ELEMENT_STEP = 0.3

export type Shape = 'array' | 'object' | 'map' | 'set' | 'date' | 'instance'

/** Binary data and drafts have none: there is nothing to learn from them. */
export function shapeOf(value: unknown): Shape | undefined {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || isDraft(value))
    return undefined
  const kind = kindOf(value)
  return kind === 'bare' ? 'object' : kind === 'other' ? 'instance' : kind
}

/** Stands for the value of a getter. */
export const UNSEEN: unique symbol = /* @__PURE__ */ Symbol('getter')

interface WithLookup {
  __lookupGetter__(this: object, key: PropertyKey): unknown
}

/** For an index, this is several times faster than a descriptor. */
const isGetter = (parent: object, key: PropertyKey): boolean =>
  !!(Object.prototype as WithLookup).__lookupGetter__.call(parent, key)

export const seenIn = (parent: object, key: PropertyKey): unknown =>
  isGetter(parent, key) ? UNSEEN : (parent as Record<PropertyKey, unknown>)[key]

/** Returns an array of which all the elements can be read, and nothing for any other value. */
export function listIn(value: unknown, walk: Walk): Values | undefined {
  const list = value as Values
  if (shapeOf(value) !== 'array' || !walk.take(list.length * ELEMENT_STEP)) return undefined
  for (let index = 0; index < list.length; index++) if (isGetter(list, index)) return undefined
  return list
}

export function childOf(parent: unknown, key: unknown): unknown {
  const shape = shapeOf(parent)
  if (shape === 'map') return Map.prototype.get.call(parent, key)
  return shape && typeof key !== 'object'
    ? fieldOf(parent as object, key as PropertyKey)
    : undefined
}

export type Child = [key: unknown, value: unknown]

/** What a value holds directly, as far as the walk's steps go. */
export function childrenOf(value: unknown, walk: Walk): Child[] {
  const shape = shapeOf(value)
  const children: Child[] = []
  if (shape === 'map' || shape === 'set') {
    const { entries } = shape === 'map' ? Map.prototype : Set.prototype
    for (const [key, child] of entries.call(value) as Iterable<Child>) {
      if (!walk.take(0.5)) break
      children.push([shape === 'map' ? key : children.length, child])
    }
  } else if (shape) {
    const keys = shape === 'array' ? (value as unknown[]).keys() : Object.keys(value as object)
    // Listing the keys of a large table is the one thing that cannot be cut short.
    if (Array.isArray(keys)) walk.take(Math.max(0, keys.length / 2 - walk.left))
    for (const key of keys) {
      if (!walk.take(0.5)) break
      children.push([key, seenIn(value as object, key)])
    }
  }
  return children
}
