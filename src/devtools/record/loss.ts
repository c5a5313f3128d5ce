import { hold, type Held } from '../../support/values'
import type { Cause, Render } from './commit'
import { componentOf } from './fibers'

/** The time that one habit of a selector or hook has cost. */
export class Loss {
  runs = 0
  ms = 0
  /** How many different states it happened on. */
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

const MAX_NAMES = 50

/** Counts how often each of some names has come up. */
export class Votes<Name = string> {
  private readonly counts = new Map<Name, number>()

  add(name: Name, weight = 1): void {
    if (this.counts.size < MAX_NAMES || this.counts.has(name))
      this.counts.set(name, (this.counts.get(name) ?? 0) + weight)
  }

  /** The most frequent first. */
  names(): Name[] {
    return [...this.counts].sort(([, a], [, b]) => b - a).map(([name]) => name)
  }
}

/** Of one commit's components, this many are named, and this many can be outlined. */
const MAX_NAMED = 20
const MAX_OUTLINED = 200

const held = /* @__PURE__ */ new WeakMap<object, Held<object>>()

/** The same fibers come up in commit after commit, and each new weak reference slows the collector. */
const holdFiber = (fiber: object): Held<object> =>
  held.get(fiber) ?? held.set(fiber, hold(fiber)).get(fiber)!

/** Renders in which React changed no DOM, and which one change to the app would end. */
export class RenderLoss {
  renders = 0
  /** The time of those that had no other cause. */
  ownMs = 0
  /** The others end only when further changes are made too: their whole time, its share, and with whom. */
  jointMs = 0
  shareMs = 0
  readonly partners = new Votes<number>()
  commits = 0
  /** The components that they began at, and the most that there were in one commit. */
  readonly components = new Votes()
  mostAtOnce = 0
  /** What had changed. */
  readonly changes = new Votes()
  /** The fibers of those components in the latest commit. */
  fibers: Held<object>[] = []
  private lastCommit = 0
  private atOnce = 0

  /** What the change would save, with its share of what it would save together with others. */
  get ms(): number {
    return this.ownMs + this.shareMs
  }

  /** Some of the renders begin at this cause or render. */
  begin(commit: number, top: Cause | Render): void {
    if (commit !== this.lastCommit) {
      this.lastCommit = commit
      this.commits++
      this.atOnce = 0
      this.fibers = []
    }
    this.mostAtOnce = Math.max(this.mostAtOnce, ++this.atOnce)
    if (this.atOnce > MAX_OUTLINED) return
    if (this.atOnce <= MAX_NAMED) this.components.add(componentOf(top))
    if (top.fiber) this.fibers.push(holdFiber(top.fiber))
  }
}
