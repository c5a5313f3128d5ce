import { runFor } from '../checks/hook-monitor'
import { sameSelector } from '../engine/rows'
import { DEV } from '../support/env'
import { THREW } from '../support/values'
import { Groups } from './groups'
import { UNREAD, type Reading, type Subscriber } from './subscriber'

/** Anything with `getState` and `subscribe`. */
export interface Store<State = unknown> {
  getState(): State
  subscribe(listener: () => void): () => void
}

/** One subscription to a store, and the loop that tells its subscribers of each new state. */
export class Loop {
  private readonly groups = new Groups()
  /**
   * The rule for unannounced states. A store can change before it says so: Redux Toolkit batches
   * its notifications, a listener dispatches, a connected parent renders first. The groups stay on
   * the announced state, since checking them all for each early reader would undo that batching. So
   * a group cannot tell whether the value of a subscriber that read ahead has changed: the next
   * state may be the announced one again. Such a subscriber waits here, and the next announcement
   * puts it in its group and wakes it, whatever has changed.
   */
  private readonly outOfStep = new Set<Subscriber>()
  private state: unknown = undefined
  private version = UNREAD
  /** The version that the groups were last checked on. */
  private announced = UNREAD
  /** How many of the store's notifications are being handled or wait to be. */
  private notifications = 0
  private subscribers = 0
  private unsubscribe: (() => void) | undefined = undefined

  constructor(private readonly store: Store) {}

  /** Brings a reading up to the store's current state. */
  refresh(subscriber: Subscriber, reading: Reading): void {
    const now = this.currentVersion()
    if (reading.version === now) return
    const { selector } = reading
    const group = now === this.announced ? subscriber.group : undefined
    if (subscriber.selector && now !== this.announced) this.outOfStep.add(subscriber)
    if (group && group.selected !== THREW && sameSelector(group.selector, selector)) {
      reading.selected = group.selected
    } else {
      reading.selected =
        DEV && process.env.NODE_ENV !== 'production'
          ? runFor(subscriber, selector, this.state)
          : selector(this.state)
    }
    reading.version = now
  }

  /** Puts a subscriber in the loop under the reading's selector, in place of any that it had. */
  follow(subscriber: Subscriber, reading: Reading): void {
    if (!this.unsubscribe) {
      this.announced = this.currentVersion()
      this.unsubscribe = this.store.subscribe(() => this.onNotification())
    }
    const { selector, version, selected } = reading
    if (!subscriber.selector) this.subscribers++
    subscriber.selector = selector
    if (version === this.announced && version === this.version) {
      // A selector that is not pure, or not stable, can give a subscriber what it did not give the group.
      if (Object.is(this.groups.enter(subscriber, this.state, reading).selected, selected)) return
    } else if (subscriber.group && !sameSelector(subscriber.group.selector, selector)) {
      this.groups.exit(subscriber)
    }
    this.outOfStep.add(subscriber)
  }

  leave(subscriber: Subscriber): void {
    if (!subscriber.selector) return
    subscriber.selector = undefined
    this.outOfStep.delete(subscriber)
    this.groups.exit(subscriber)
    if (--this.subscribers === 0) {
      this.unsubscribe?.()
      this.unsubscribe = undefined
    }
  }

  private currentVersion(): number {
    const latest = this.store.getState()
    if (!Object.is(latest, this.state) || this.version === UNREAD) {
      this.state = latest
      this.version++
    }
    return this.version
  }

  private onNotification(): void {
    // A listener has dispatched. That is announced after the state that the listener is told of.
    if (this.notifications++ > 0) return
    const errors: unknown[] = []
    for (; this.notifications > 0; this.notifications--) {
      try {
        this.announce(errors)
      } catch (error) {
        errors.push(error)
      }
    }
    if (errors.length > 0) throw errors[0]
  }

  /** All selectors run before anyone is woken, so what listeners do cannot disturb the checking. */
  private announce(errors: unknown[]): void {
    if (this.currentVersion() === this.announced) return
    const { groups, outOfStep, state } = this
    this.announced = this.version
    let due = groups.check(state)
    if (outOfStep.size > 0) {
      for (const subscriber of outOfStep) groups.enter(subscriber, state)
      due = [...outOfStep, ...due.filter((subscriber) => !outOfStep.has(subscriber))]
      outOfStep.clear()
    }
    for (const subscriber of due) {
      try {
        if (subscriber.selector) subscriber.wake()
      } catch (error) {
        errors.push(error)
      }
    }
  }
}

const loops = /* @__PURE__ */ new WeakMap<object, Loop>()

/** The one loop for a store. `owner` names it where `store` is put together for the occasion. */
export const loopOf = (store: Store, owner: object = store): Loop => {
  if (!loops.has(owner)) loops.set(owner, new Loop(store))
  return loops.get(owner)!
}
