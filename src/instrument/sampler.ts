/** A state with up to this many runs has them all timed. */
const ENOUGH = 16
const MAX_GAP = 32
/**
 * A longer run may have met a pause, such as a garbage collection, so the runs that it stands for get
 * no more than this. In case it was truly slow, every run is then timed for some states.
 */
const LONG_RUN_MS = 0.5
const STATES_AFTER_LONG_RUN = 8

/** The time of all the runs that a timed one stands for. */
export const scaled = (ms: number, weight: number): number =>
  weight > 0 ? ms + (weight - 1) * Math.min(ms, LONG_RUN_MS) : 0

/**
 * Timing a run costs more than most runs do, so of a long list's runs it picks some. The gaps go on
 * from one state to the next, which gives other rows their turn.
 */
export class Sampler {
  private stateId = 0
  private runs = 0
  private runsBefore = 0
  private sinceLast = 0
  private statesToTimeInFull = 0

  /** How many runs the next one stands for, or 0 if it is to be left out. */
  weightOfNext(stateId: number): number {
    // The first run on a state does the work that the others share, so it stands for itself alone.
    if (stateId !== this.stateId) {
      this.stateId = stateId
      this.runsBefore = this.runs
      this.statesToTimeInFull--
      return (this.runs = 1)
    }
    const gap = Math.min(Math.max(++this.runs, this.runsBefore) / ENOUGH, MAX_GAP)
    const weight = ++this.sinceLast
    if (weight < gap && this.statesToTimeInFull <= 0) return 0
    this.sinceLast = 0
    return weight
  }

  took(ms: number): void {
    if (ms > LONG_RUN_MS && this.runs > 1) this.statesToTimeInFull = STATES_AFTER_LONG_RUN
  }
}
