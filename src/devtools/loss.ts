import { stateIdOf } from '../cache/state-id'

/** The time that one habit of a selector or hook has cost. */
export class Loss {
  runs = 0
  ms = 0
  /** How many different states it happened on. */
  states = 0
  private worstMs = 0
  private lastStateId = 0

  add(state: unknown, ms: number): void {
    const stateId = stateIdOf(state)
    if (stateId !== this.lastStateId) this.states++
    this.lastStateId = stateId
    this.runs++
    this.ms += ms
    this.worstMs = Math.max(this.worstMs, ms)
  }

  /** Without the slowest run, which may only have met a garbage collection or cold code. */
  get steadyMs(): number {
    return this.ms - this.worstMs
  }
}
