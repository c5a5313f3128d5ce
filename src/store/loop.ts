import { sameSelector } from '../engine/rows'
import { probe } from '../instrument/probe'
import { fail } from '../support/errors'
import { NONE, THREW } from '../support/values'
import { ReadIndex } from './read-index'
import { Source, attach, detach } from './source'
import { UNREAD, type Reading, type Subscriber } from './subscriber'

/**
 * Anything with `getState` and `subscribe`.
 *
 * @example
 * const constant: Store<number> = { getState: () => 1, subscribe: () => () => {} }
 */
export interface Store<State = unknown> {
  getState(): State
  subscribe(listener: () => void): () => void
}

export const assertStore = (store: Partial<Store> | undefined): void => {
  if (!store?.getState || !store.subscribe)
    fail('a store needs getState and subscribe', 'store', store)
}

/** A source without a selector, used only as a linked list of subscribers. */
const createList = (): Source => new Source(() => undefined, undefined)

/** Far more dispatches than any chain of listeners that ends would make. */
const MAX_CHAINED_DISPATCHES = 100_000

/** One subscription to a store, and the loop that notifies its subscribers of each new state. */
export class Loop {
  private readonly index = new ReadIndex(true)
  /**
   * A store can change before it announces that to its listeners: Redux Toolkit batches
   * its notifications, a listener dispatches, a connected parent renders first. The index stays on
   * the announced state, since checking all of it for each early reader would undo that batching. So
   * it cannot tell whether the value of a subscriber that read ahead has changed: the next state may
   * be the announced one again. Such a subscriber waits here, and the next announcement puts it in
   * the index and notifies it, whatever has changed.
   */
  private readonly readAhead = new Set<Subscriber>()
  /** Subscribers whose selector is not known yet. They are notified of every state. */
  private readonly parked = createList()
  /** New subscribers. They are indexed on the next state, so a row that unmounts first is never indexed. */
  private readonly pending = createList()
  private state: unknown = NONE
  private version = UNREAD
  /** The version that the index was last checked on. */
  private announced = UNREAD
  /** How many of the store's notifications are being handled or wait to be. */
  private notifications = 0
  private subscribers = 0
  private unsubscribe: (() => void) | undefined = undefined

  /** A store that may drop its listeners has `resubscribe`, which is called for each later subscriber. */
  constructor(readonly store: Store & { resubscribe?(): void }) {}

  /** Brings a reading up to the store's current state. */
  refresh(subscriber: Subscriber, reading: Reading): void {
    const now = this.currentVersion()
    if (reading.version === now) return
    const { selector } = reading
    const source = now === this.announced ? subscriber.source : undefined
    if (subscriber.isInLoop && now !== this.announced) this.readAhead.add(subscriber)
    if (source && source.selected !== THREW && sameSelector(source.selector, selector))
      reading.selected = source.selected
    else if (probe) reading.selected = probe.runFor(subscriber, selector, this.state)
    else reading.selected = selector(this.state)
    reading.version = now
  }

  /** Has a subscriber that is new or parked follow the reading's selector. */
  follow(subscriber: Subscriber, reading: Reading): void {
    const { selector, version } = reading
    detach(subscriber)
    subscriber.selector = selector
    if (version !== this.announced || version !== this.version)
      return void this.readAhead.add(subscriber)
    subscriber.selected = reading.selected
    // A row's source reads its view, and by the next announcement this state will be gone.
    if (selector.sameref) this.enter(subscriber)
    else attach(subscriber, this.pending)
  }

  park(subscriber: Subscriber): void {
    if (subscriber.source === this.parked) return
    subscriber.selector = subscriber.selected = undefined
    this.index.exit(subscriber)
    attach(subscriber, this.parked)
  }

  leave(subscriber: Subscriber): void {
    if (!subscriber.isInLoop) return
    subscriber.isInLoop = false
    subscriber.selector = undefined
    this.readAhead.delete(subscriber)
    this.index.exit(subscriber)
    if (--this.subscribers === 0) {
      this.unsubscribe?.()
      this.unsubscribe = undefined
      // Nothing will announce the next state, so this one would be held for good.
      this.state = NONE
    }
  }

  /** Adds a subscriber. The caller must then call `park` or `follow` for it. */
  admit(subscriber: Subscriber): void {
    if (!this.unsubscribe) {
      this.announced = this.currentVersion()
      this.unsubscribe = this.store.subscribe(() => this.onNotification())
    } else this.store.resubscribe?.()
    subscriber.isInLoop = true
    this.subscribers++
  }

  private enter(subscriber: Subscriber): void {
    detach(subscriber)
    const { selected } = this.index.enter(subscriber, this.state, true)
    // A selector that is not pure, or not stable, can return different values to a subscriber and its source.
    if (!Object.is(selected, subscriber.selected)) this.readAhead.add(subscriber)
    subscriber.selected = undefined
  }

  private currentVersion(): number {
    const latest = this.store.getState()
    if (!Object.is(latest, this.state)) {
      this.state = latest
      this.version++
    }
    return this.version
  }

  private onNotification(): void {
    // A listener has dispatched. That is announced after the state that the listener is handling.
    if (this.notifications++ > 0) return
    const errors: unknown[] = []
    for (let count = 0; this.notifications > 0; this.notifications--) {
      if (++count > MAX_CHAINED_DISPATCHES) {
        this.notifications = 0
        throw new RangeError(
          'sameref: a listener keeps changing the state that it watches. Dispatch only when something needs to change.',
        )
      }
      try {
        this.announce(errors)
      } catch (error) {
        errors.push(error)
      }
    }
    if (errors.length > 0) throw errors[0]
  }

  /** All selectors run before anyone is notified, so what listeners do cannot disturb the checking. */
  private announce(errors: unknown[]): void {
    if (this.currentVersion() === this.announced) return
    const { index, readAhead, state } = this
    this.announced = this.version
    probe?.announced(state)
    while (this.pending.first) this.enter(this.pending.first as Subscriber)
    let affected = index.check(state) as Subscriber[]
    for (let link = this.parked.first; link; link = link.next) affected.push(link as Subscriber)
    if (readAhead.size > 0) {
      for (const subscriber of readAhead)
        if (!subscriber.source) index.enter(subscriber, state, false)
      affected = [...readAhead, ...affected.filter((subscriber) => !readAhead.has(subscriber))]
      readAhead.clear()
    }
    for (const subscriber of affected) {
      try {
        if (subscriber.isInLoop) subscriber.notify()
      } catch (error) {
        errors.push(error)
      }
    }
  }
}

const loops = /* @__PURE__ */ new WeakMap<object, Loop>()

/** The one loop for a store. */
export const loopOf = (store: Store): Loop =>
  loops.get(store) ?? loops.set(store, new Loop(store)).get(store)!
