import { observers } from '../checks/events'
import { runFor } from '../checks/hook-monitor'
import { sameSelector } from '../engine/rows'
import { DEV } from '../support/env'
import { THREW } from '../support/values'
import { Group, attach, detach, membersOf } from './group'
import { Groups } from './groups'
import { UNREAD, type Reading, type Subscriber } from './subscriber'

/** Anything with `getState` and `subscribe`. */
export interface Store<State = unknown> {
  getState(): State
  subscribe(listener: () => void): () => void
}

/** A list of subscribers who have no selector in common. */
const createList = (): Group => new Group(() => undefined, undefined)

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
  /** Those who cannot yet say what they follow. Every announcement wakes them. */
  private readonly parked = createList()
  /** Those who go into a group before the next state is checked. Rows that only scroll past never do. */
  private readonly arrived = createList()
  private state: unknown = undefined
  private version = UNREAD
  /** The version that the groups were last checked on. */
  private announced = UNREAD
  /** How many of the store's notifications are being handled or wait to be. */
  private notifications = 0
  private subscribers = 0
  private unsubscribe: (() => void) | undefined = undefined

  constructor(readonly store: Store) {}

  /** Brings a reading up to the store's current state. */
  refresh(subscriber: Subscriber, reading: Reading): void {
    const now = this.currentVersion()
    if (reading.version === now) return
    const { selector } = reading
    const group = now === this.announced ? subscriber.group : undefined
    if (subscriber.isInLoop && now !== this.announced) this.outOfStep.add(subscriber)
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

  /** Has a subscriber that is new or parked follow the reading's selector. */
  follow(subscriber: Subscriber, reading: Reading): void {
    const { selector, version } = reading
    detach(subscriber)
    subscriber.selector = selector
    if (version !== this.announced || version !== this.version)
      return void this.outOfStep.add(subscriber)
    subscriber.selected = reading.selected
    // A row's group reads its view, and by the next announcement this state will be gone.
    if (selector.sameref) this.enter(subscriber)
    else attach(subscriber, this.arrived)
  }

  park(subscriber: Subscriber): void {
    if (subscriber.group === this.parked) return
    subscriber.selector = subscriber.selected = undefined
    this.groups.exit(subscriber)
    attach(subscriber, this.parked)
  }

  leave(subscriber: Subscriber): void {
    if (!subscriber.isInLoop) return
    subscriber.isInLoop = false
    subscriber.selector = undefined
    this.outOfStep.delete(subscriber)
    this.groups.exit(subscriber)
    if (--this.subscribers === 0) {
      this.unsubscribe?.()
      this.unsubscribe = undefined
    }
  }

  /** Counts a subscriber in. It must then be parked, or told what to follow. */
  admit(subscriber: Subscriber): void {
    if (!this.unsubscribe) {
      this.announced = this.currentVersion()
      this.unsubscribe = this.store.subscribe(() => this.onNotification())
    }
    subscriber.isInLoop = true
    this.subscribers++
  }

  private enter(subscriber: Subscriber): void {
    detach(subscriber)
    const { selected } = this.groups.enter(subscriber, this.state, true)
    // A selector that is not pure, or not stable, can give a subscriber what it did not give the group.
    if (!Object.is(selected, subscriber.selected)) this.outOfStep.add(subscriber)
    subscriber.selected = undefined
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
    if (DEV && process.env.NODE_ENV !== 'production')
      for (const observer of observers) observer.announced?.(state)
    while (this.arrived.first) this.enter(this.arrived.first as Subscriber)
    let due = groups.check(state)
    if (this.parked.first) due = due.concat(membersOf(this.parked) as Subscriber[])
    if (outOfStep.size > 0) {
      for (const subscriber of outOfStep)
        if (!subscriber.group) groups.enter(subscriber, state, false)
      due = [...outOfStep, ...due.filter((subscriber) => !outOfStep.has(subscriber))]
      outOfStep.clear()
    }
    for (const subscriber of due) {
      try {
        if (subscriber.isInLoop) subscriber.wake()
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
