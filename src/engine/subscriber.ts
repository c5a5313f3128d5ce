import type { HookMonitor } from '../checks/hook-monitor'
import { NONE } from '../support/values'
import type { RowSelector } from './rows'

/* What a store's loop offers. It is declared down here because a joined row subscribes through it. */

/** What a selector gave on one version of the state. */
export interface Reading {
  readonly selector: RowSelector
  /** A number and not the state, so that a row which never changes holds no old state. */
  version: number
  selected: unknown
}

/** A hook, a watcher, or one read of a joined row. */
export interface Subscriber {
  /** Called when its value may have changed. It then reads the store itself. */
  wake: () => void
  monitor?: HookMonitor
  /** Where it is in the loop, while it is there. */
  group: Group | undefined
  /** In a group of rows: its id, and its item on the announced state, or `NONE` if that is unknown. */
  id: unknown
  lastItem: unknown
  /** Ends what its row listens to beside its view. */
  stopListening?: () => void
}

/** The subscribers to one selector, or to the rows of one selector's `.for(id)`. */
export interface Group {
  /** For rows, the function that gives their view. */
  selector: RowSelector
  ofRows: boolean
  /** What `selector` gave on the announced state, or `NONE` if that is unknown. */
  selected: unknown
  readonly subscribers: Set<Subscriber>
}

/** One subscription to a store, and the loop that tells its subscribers of each new state. */
export interface Loop {
  /** Brings a reading up to the store's current state. */
  refresh(subscriber: Subscriber, reading: Reading): void
  /** Puts a subscriber in the loop under the reading's selector, in place of any that it had. */
  follow(subscriber: Subscriber, reading: Reading): void
  leave(subscriber: Subscriber): void
}

export const createSubscriber = (wake: () => void): Subscriber => ({
  wake,
  group: undefined,
  id: undefined,
  lastItem: NONE,
})

export const createReading = (selector: RowSelector): Reading => ({
  selector,
  version: 0,
  selected: NONE,
})
