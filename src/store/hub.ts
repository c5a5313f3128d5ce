import { BINDING, type Bound, type RowsView } from '../selectors/binding'
import { NONE } from '../support/values'

/** Anything with `getState` and `subscribe`. */
export interface Store<State = unknown> {
  getState(): State
  subscribe(listener: () => void): () => void
}

/** What a subscriber last read. */
export interface Reading {
  readonly selector: Bound
  /** The hub's version of the state on which `selector` gave `selected`. */
  version: number
  selected: unknown
}

interface Member {
  wake: () => void
  /** In a group of rows: the row's id, and its item when last seen. */
  id: unknown
  item: unknown
}

/** The subscribers to one selector, or to the rows of one selector's `.for(id)`. */
interface Group extends Reading {
  members: Set<Member>
  ofRows: boolean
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

function itemIn(view: RowsView, id: unknown): unknown {
  try {
    return view.items.get(id)
  } catch {
    // Like no other item, so the member wakes and meets the error itself.
    return {}
  }
}

function createHub(store: Store): Hub {
  const groups = new Map<Bound, Group>()
  // Readings hold a version and not a state, so that a row that never changes pins no old state.
  let state = NONE
  let version = 0
  let announced = 0
  let announcing = false
  let users = 0
  let unsubscribe: () => void

  function currentVersion(): number {
    const latest = store.getState()
    if (!Object.is(latest, state)) {
      state = latest
      version++
    }
    return version
  }

  function announce(): void {
    if (announcing || currentVersion() === announced) return
    // Someone read a state that was never announced, and may hold a value that no group knows.
    const wakeAll = version - announced > 1
    const announcedState = state
    const errors: unknown[] = []
    announced = version
    announcing = true

    for (const group of groups.values()) {
      const before = group.selected
      let after = before
      if (group.version < announced) {
        try {
          after = group.selector(announcedState)
          group.version = announced
        } catch {
          // Each member meets the error itself, unless it is about to unmount.
          after = NONE
          group.version = 0
        }
        group.selected = after
      }
      if (Object.is(before, after) && after !== NONE && !wakeAll) continue

      const view = group.ofRows && after !== NONE && (after as RowsView)
      const sameScope = view && !wakeAll && view.scope === (before as RowsView).scope
      for (const member of group.members) {
        if (view) {
          const item = itemIn(view, member.id)
          if (sameScope && Object.is(item, member.item)) continue
          member.item = item
        }
        try {
          member.wake()
        } catch (error) {
          errors.push(error)
        }
      }
    }

    announcing = false
    // A listener may have dispatched.
    announce()
    if (errors.length > 0) throw errors[0]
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
      return () => {
        if (--users === 0) unsubscribe()
      }
    },

    join(reading, wake) {
      const binding = reading.selector[BINDING]
      const selector = binding ? binding.viewOf : reading.selector
      const current = reading.version === currentVersion()
      const selected = !current ? NONE : binding ? binding.viewOf(state) : reading.selected
      const group = groups.get(selector) ?? {
        selector,
        version: current ? version : 0,
        selected,
        members: new Set(),
        ofRows: !!binding,
      }
      const id = binding?.id
      // Until it has seen its item, a member holds something that is no item: its own function.
      const member: Member = { wake, id, item: wake }
      if (binding && current) {
        const view = selected as RowsView
        member.item = view.scope ? view.items.get(id) : reading.selected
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
export function hubOf(store: Store, source: object = store): Hub {
  if (!hubs.has(source)) hubs.set(source, createHub(store))
  return hubs.get(source)!
}
