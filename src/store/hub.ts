import type { Bound, RowsView } from '../selectors/binding'
import { NONE } from '../support/values'
import { tell, viewerOf, type Group, type Member, type Reading } from './group'

/** Anything with `getState` and `subscribe`. */
export interface Store<State = unknown> {
  getState(): State
  subscribe(listener: () => void): () => void
}

/** One store's subscription, and the loop that tells its subscribers. */
export interface Hub {
  /** Brings a reading up to the store's current state, and says whether it was behind. */
  refresh(reading: Reading): boolean
  /** Keeps the store subscription open until the returned function is called. */
  open(): () => void
  /** Calls `wake` whenever the reading may be out of date, until the returned function is called. */
  join(reading: Reading, wake: () => void): () => void
}

const createHub = (store: Store): Hub => {
  const groups = new Map<Bound, Group>()
  // Readings hold a version and not a state, so that a row that never changes pins no old state.
  let state = NONE
  let version = 0
  let announced = 0
  let announcing = false
  let users = 0
  let unsubscribe: () => void

  const currentVersion = (): number => {
    const latest = store.getState()
    if (!Object.is(latest, state)) {
      state = latest
      version++
    }
    return version
  }

  const announce = (): void => {
    if (announcing || currentVersion() === announced) return
    // Someone read a state that was never announced, and may hold a value that no group knows.
    const missedOne = version - announced > 1
    const announcedState = state
    const errors: unknown[] = []
    announced = version
    announcing = true

    for (const group of groups.values()) {
      const before = missedOne ? NONE : group.selected
      if (group.version < announced) {
        try {
          group.selected = group.selector(announcedState)
          group.version = announced
        } catch {
          // Each member meets the error itself, unless it is about to unmount.
          group.selected = NONE
          group.version = 0
        }
      }
      tell(group, before, errors)
    }

    announcing = false
    // A listener may have dispatched.
    announce()
    if (errors.length > 0) throw errors[0]
  }

  const close = (): void => {
    if (--users === 0) unsubscribe()
  }

  return {
    refresh(reading) {
      const now = currentVersion()
      if (reading.version === now) return false
      const group = groups.get(reading.selector)
      reading.selected = group?.version === now ? group.selected : reading.selector(state)
      reading.version = now
      return true
    },

    open() {
      if (users++ === 0) {
        announced = currentVersion()
        unsubscribe = store.subscribe(announce)
      }
      return close
    },

    join(reading, wake) {
      const row = reading.selector.sameref
      const selector = row ? viewerOf(row) : reading.selector
      const current = reading.version === currentVersion()
      const selected = !current ? NONE : row ? selector(state) : reading.selected
      const group = groups.get(selector) ?? {
        selector,
        version: current ? version : 0,
        selected,
        members: new Set(),
        ofRows: !!row,
      }
      const id = row?.id
      // Until it has seen its item, a member holds something that is no item: its own function.
      const member: Member = { wake, id, item: wake }
      if (row && current) {
        member.item = row.viewOf ? (selected as RowsView).itemOf(id) : reading.selected
      }
      groups.set(selector, group)
      group.members.add(member)
      // A reading can be old when it joins, as when a hidden tree is shown again.
      if (!current) wake()
      return () => {
        group.members.delete(member)
        if (group.members.size === 0) groups.delete(selector)
      }
    },
  }
}

const hubs = /* @__PURE__ */ new WeakMap<object, Hub>()

/** The one hub for a store. `source` names it where `store` is only a made-up view of it. */
export const hubOf = (store: Store, source: object = store): Hub => {
  if (!hubs.has(source)) hubs.set(source, createHub(store))
  return hubs.get(source)!
}
