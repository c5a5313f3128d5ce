import { statesSoFar } from '../../cache/state-id'
import { kindOf } from '../../equality/kind'
import { isDraft } from '../../support/drafts'
import { fieldOf } from '../../support/fields'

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
}

/** Passing over an element of an array is this much of a step. */
export const ELEMENT_STEP = 0.05

/**
 * Decides how often one row may take a closer look. It goes by steps and not by time, so that it
 * decides alike on every machine. It earns most for a new state, so a list's rows share that.
 */
export class Allowance {
  private credit = 50_000
  private lastState = 0

  /** Gives what `look` does, or nothing if the earlier looks have used up too much. */
  spend<Found>(look: (walk: Walk) => Found): Found | undefined {
    const isNewState = this.lastState !== (this.lastState = statesSoFar())
    this.credit = Math.min(this.credit + (isNewState ? 200 : 0.5), 50_000)
    if (this.credit <= 0) return undefined
    const walk = new Walk(20_000)
    try {
      return look(walk)
    } finally {
      this.credit -= walk.steps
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
      const field = Object.getOwnPropertyDescriptor(value, key)
      children.push([key, field?.get ? UNSEEN : field?.value])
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
