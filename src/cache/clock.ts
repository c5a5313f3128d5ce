/*
 * The one rule for memory: a selector keeps what it has used on the last few dozen states, and what
 * something else still holds.
 *
 * Each selector has a clock, which counts the states that it is called on, in generations. Whatever
 * holds an app's data strongly notes the generation in which it was last used, and is released once
 * it has gone unused for a whole one. There is no timer, so that happens during a call.
 */

export const STATES_PER_GENERATION = 16

export class Clock {
  states = 0
  generation = 0
  private newestState = 0

  /** Counts a state, if it is new. Returns true when a generation begins, and it is time to release. */
  advance(stateId: number): boolean {
    if (stateId <= this.newestState) return false
    this.newestState = stateId
    if (++this.states % STATES_PER_GENERATION > 0) return false
    this.generation++
    return true
  }
}

export interface Used {
  /** The generation in which this was last used. */
  usedIn: number
}

export const hasExpired = ({ usedIn }: Used, generation: number): boolean => generation - usedIn > 1

/** How many versions of a collection are kept: enough for a few stores that take turns on a selector. */
const RECENT_VERSIONS = 4

/** Returns `newest`, and then the others that are `kept`, up to `RECENT_VERSIONS` in all. */
export const withNewest = <T>(newest: T, others: readonly T[], kept: (other: T) => boolean): T[] =>
  [newest, ...others.filter(kept)].slice(0, RECENT_VERSIONS)
