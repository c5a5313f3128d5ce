/** How often something has happened, on how many states, and how long it took. */
export class Count {
  runs = 0
  ms = 0
  states = 0
  private lastStateId = 0

  add(stateId: number, ms: number, runs = 1): void {
    if (stateId !== this.lastStateId) this.states++
    this.lastStateId = stateId
    this.runs += runs
    this.ms += ms
  }

  /** How often it happens on one state: for a list, that is its rows. */
  get runsPerState(): number {
    return Math.round(this.runs / Math.max(1, this.states))
  }
}

const MAX_NAMES = 500

/** Counts how often each of some names has come up. */
export class Votes {
  private readonly counts = new Map<string, number>()

  add(...names: string[]): void {
    for (const name of names) this.addWeighted(name, 1)
  }

  addWeighted(name: string, weight: number): void {
    if (this.counts.size < MAX_NAMES || this.counts.has(name))
      this.counts.set(name, (this.counts.get(name) ?? 0) + weight)
  }

  /** The most frequent first. */
  names(): string[] {
    return [...this.counts].sort(([, a], [, b]) => b - a).map(([name]) => name)
  }
}
