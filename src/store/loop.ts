import { runFor } from '../checks/hook-monitor'
import type { RowSelector, View } from '../engine/rows'
import type { Group, Loop, Reading, Subscriber } from '../engine/subscriber'
import { DEV } from '../support/env'
import { NONE } from '../support/values'
import { check, itemIn, viewOfRows } from './group'

/** Anything with `getState` and `subscribe`. */
export interface Store<State = unknown> {
  getState(): State
  subscribe(listener: () => void): () => void
}

const createLoop = (store: Store): Loop => {
  const groups = new Map<RowSelector, Group>()
  /**
   * Subscribers that may hold another value than their group does, mostly because they read a state
   * that was not announced. The next announcement wakes them, whatever has changed.
   */
  const outOfStep = new Set<Subscriber>()
  let state = NONE
  let version = 0
  /** The version that the groups were last checked on. */
  let announced = 0
  /** How many of the store's notifications are being handled or wait to be. */
  let notifications = 0
  let unsubscribe: (() => void) | undefined

  const currentVersion = (): number => {
    const latest = store.getState()
    if (!Object.is(latest, state)) {
      state = latest
      version++
    }
    return version
  }

  const onNotification = (): void => {
    // A listener has dispatched. That is announced after the state that the listener is told of.
    if (notifications++ > 0) return
    const errors: unknown[] = []
    for (; notifications > 0; notifications--) {
      try {
        announce(errors)
      } catch (error) {
        errors.push(error)
      }
    }
    if (errors.length > 0) throw errors[0]
  }

  /** All selectors run before anyone is woken, so what listeners do cannot disturb the checking. */
  const announce = (errors: unknown[]): void => {
    if (currentVersion() === announced) return
    announced = version
    const due = [...outOfStep]
    outOfStep.clear()
    for (const group of groups.values()) check(group, state, due)
    for (const subscriber of due) {
      try {
        if (subscriber.group) subscriber.wake()
      } catch (error) {
        errors.push(error)
      }
    }
  }

  const refresh = (subscriber: Subscriber, reading: Reading): void => {
    const now = currentVersion()
    if (reading.version === now) return
    const { group } = subscriber
    const { selector } = reading
    if (group && now !== announced) outOfStep.add(subscriber)
    if (now === announced && group?.selector === selector && group.selected !== NONE) {
      reading.selected = group.selected
    } else {
      reading.selected =
        DEV && process.env.NODE_ENV !== 'production'
          ? runFor([subscriber], selector, state)
          : selector(state)
    }
    reading.version = now
  }

  const follow = (subscriber: Subscriber, reading: Reading): void => {
    if (!unsubscribe) {
      announced = currentVersion()
      unsubscribe = store.subscribe(onNotification)
    }
    const row = reading.selector.sameref
    const group = moveTo(subscriber, row ? viewOfRows(row) : reading.selector, !!row)
    const isAnnounced = reading.version === announced && version === announced
    if (isAnnounced && group.selected === NONE) {
      group.selected = row ? group.selector(state) : reading.selected
    }
    subscriber.id = row?.id
    subscriber.lastItem = row && isAnnounced ? itemIn(group.selected as View, row.id) : NONE
    // A selector that is not pure, or not stable, can give a subscriber what it did not give the group.
    if (!isAnnounced || !(row || Object.is(group.selected, reading.selected)))
      outOfStep.add(subscriber)
    subscriber.stopListening?.()
    subscriber.stopListening = row?.listen?.(row.id, loop, subscriber.wake)
  }

  const moveTo = (subscriber: Subscriber, selector: RowSelector, ofRows: boolean): Group => {
    const old = subscriber.group
    let group = groups.get(selector)
    if (group && group === old) return group
    if (!group && old?.subscribers.size === 1) {
      // An inline selector is a new function on each render. Its group stays, and takes the new one.
      groups.delete(old.selector)
      group = old
      group.selector = selector
      group.ofRows = ofRows
      group.selected = NONE
    } else {
      exit(subscriber)
      group ??= {
        selector,
        ofRows,
        selected: NONE,
        subscribers: new Set(),
      }
      group.subscribers.add(subscriber)
      subscriber.group = group
    }
    groups.set(selector, group)
    return group
  }

  const exit = (subscriber: Subscriber): void => {
    const { group } = subscriber
    subscriber.group = undefined
    group?.subscribers.delete(subscriber)
    if (group?.subscribers.size === 0) groups.delete(group.selector)
  }

  const leave = (subscriber: Subscriber): void => {
    subscriber.stopListening?.()
    outOfStep.delete(subscriber)
    exit(subscriber)
    if (groups.size === 0) {
      unsubscribe?.()
      unsubscribe = undefined
    }
  }

  const loop = { refresh, follow, leave }
  return loop
}

const loops = /* @__PURE__ */ new WeakMap<object, Loop>()

/** The one loop for a store. `owner` names it where `store` is put together for the occasion. */
export const loopOf = (store: Store, owner: object = store): Loop => {
  if (!loops.has(owner)) loops.set(owner, createLoop(store))
  return loops.get(owner)!
}
