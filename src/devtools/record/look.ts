import { statesSoFar } from '../../cache/state-id'
import { kindOf } from '../../equality/kind'
import { isDraft } from '../../support/drafts'
import { fieldOf } from '../../support/fields'
import type { Values } from '../../support/values'

/* How the inspector looks into an app's values: within a number of steps, and without calling a getter. */

export class Walk {
  steps = 0

  constructor(private readonly limit: number) {}

  get left(): number {
    return this.limit - this.steps
  }

  /** Takes a step, and says whether there was one left. */
  step(): boolean {
    return ++this.steps <= this.limit
  }

  /** Lets a look take some of the steps that are left. */
  within<Found>(steps: number, look: (walk: Walk) => Found): Found {
    const part = new Walk(Math.min(steps, this.left))
    const found = look(part)
    this.steps += part.steps
    return found
  }

  /** A search in vain takes every step that it is given, so each item gets its share. */
  flatMap<Item, Found>(items: Item[], look: (item: Item, walk: Walk) => Found[]): Found[] {
    const steps = this.left / items.length
    return items.flatMap((item) => this.within(steps, (walk) => look(item, walk)))
  }
}

/** Passing over an element of an array is this much of a step, and beginning a look is this many. */
export const ELEMENT_STEP = 0.2
const STEPS_TO_BEGIN = 10
const MAX_STEPS = 20_000
const MAX_CREDIT = 50_000

/**
 * Decides how often one row may take a closer look. It goes by steps and not by time, so that it
 * decides alike on every machine. It earns most for a new state, so a list's rows share that.
 */
export class Allowance {
  private credit = MAX_CREDIT
  private lastState = 0

  /** Gives what `look` does, or nothing if the earlier looks have used up too much. */
  spend<Found>(look: (walk: Walk) => Found): Found | undefined {
    const isNewState = this.lastState !== (this.lastState = statesSoFar())
    this.credit = Math.min(this.credit + (isNewState ? 200 : 0.1), MAX_CREDIT)
    if (this.credit <= 0) return undefined
    const walk = new Walk(MAX_STEPS)
    try {
      return look(walk)
    } finally {
      this.credit -= walk.steps + STEPS_TO_BEGIN
    }
  }
}

export type Shape = 'array' | 'object' | 'map' | 'set' | 'date' | 'instance'

/** Binary data and drafts have none: there is nothing to learn from them. */
export function shapeOf(value: unknown): Shape | undefined {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || isDraft(value))
    return undefined
  const kind = kindOf(value)
  return kind === 'bare' ? 'object' : kind === 'other' ? 'instance' : kind
}

export type Child = [key: unknown, value: unknown]

/** Stands for the value of a getter. It is like no other, itself included. */
export const UNSEEN: unique symbol = /* @__PURE__ */ Symbol('getter')

interface WithLookup {
  __lookupGetter__(this: object, key: PropertyKey): unknown
}

/** For an index, this is several times faster than a descriptor. */
const isGetter = (parent: object, key: PropertyKey): boolean =>
  !!(Object.prototype as WithLookup).__lookupGetter__.call(parent, key)

export const seenIn = (parent: object, key: PropertyKey): unknown =>
  isGetter(parent, key) ? UNSEEN : (parent as Record<PropertyKey, unknown>)[key]

/** A longer list is not looked into. */
const MAX_ELEMENTS = 50_000

/** Gives an array of which all the elements can be read, and nothing for any other value. */
export function listIn(value: unknown, walk: Walk): Values | undefined {
  if (shapeOf(value) !== 'array') return undefined
  const list = value as Values
  if (list.length > MAX_ELEMENTS) return undefined
  walk.steps += list.length * ELEMENT_STEP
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

/** What a value holds directly, as far as the walk's steps go. */
export function childrenOf(value: unknown, walk: Walk): Child[] {
  const shape = shapeOf(value)
  const children: Child[] = []
  if (shape === 'map' || shape === 'set') {
    const { entries } = shape === 'map' ? Map.prototype : Set.prototype
    for (const [key, child] of entries.call(value) as Iterable<Child>) {
      if (!walk.step()) break
      children.push([shape === 'map' ? key : children.length, child])
    }
  } else if (shape) {
    const keys = shape === 'array' ? (value as unknown[]).keys() : Object.keys(value as object)
    // Listing the keys of a large table is the one thing that cannot be cut short.
    if (Array.isArray(keys)) walk.steps += Math.max(0, keys.length - walk.left)
    for (const key of keys) {
      if (!walk.step()) break
      children.push([key, seenIn(value as object, key)])
    }
  }
  return children
}

/** The number of values in and below these, counted up to `most`. */
export function weightOf(values: readonly unknown[], most: number): number {
  const walk = new Walk(most)
  const pending = [...values]
  for (const value of pending) {
    if (walk.left <= 0) break
    if (ArrayBuffer.isView(value)) return most
    for (const [, child] of childrenOf(value, walk)) pending.push(child)
  }
  return Math.min(walk.steps, most)
}
