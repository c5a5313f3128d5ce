import { untimed } from '../../instrument/timing'
import { Walk } from '../values/walk'

/*
 * The one budget for the inspector's own work, in steps of a walk. Every event is counted, but only some
 * are examined, and the others are taken to be like the last one that was.
 */

/** Each kind of event begins with this much, which is also the most that it can save up. */
const MAX_CREDIT = 10_000
const PRICE = 50
/** It earns for each new state, and for the time that the app spent on it. */
const PER_STATE = 20
const PER_MS = 200
/** A walk has this many steps for each job, and more for an event that took long. */
const WALK = 250_000
const WALK_PER_MS = 40_000
/** Findings need a few states. One event is examined on each of these, at any price and on any machine. */
const FREE_STATES = 4

/** One kind of event, such as one selector's computations after its first input changed. */
export class Budget<Found> {
  private credit = MAX_CREDIT
  private stateId = 0
  private states = 0
  private last: Found | undefined = undefined

  /** Returns what `examine` finds now, or else what it found the last time. */
  sample(stateId: number, ms: number, examine: (walk: Walk) => Found): Found | undefined {
    const isNewState = stateId !== this.stateId
    this.stateId = stateId
    this.credit = Math.min(this.credit + (isNewState ? PER_STATE : 0) + ms * PER_MS, MAX_CREDIT)
    const isFree = isNewState && ++this.states <= FREE_STATES
    if (this.credit <= 0 && !isFree) return this.last
    const walk = new Walk(WALK + ms * WALK_PER_MS)
    try {
      this.last = untimed(() => examine(walk))
    } catch {
      // Whatever an app's values do when they are read, the app must not notice.
      this.last = undefined
    }
    this.credit -= walk.steps + PRICE
    return this.last
  }
}
