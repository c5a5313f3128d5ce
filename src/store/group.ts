import type { Binding, Bound, RowsView, Viewer } from '../selectors/binding'
import { NONE } from '../support/values'

/** What a subscriber last read. */
export interface Reading {
  readonly selector: Bound
  /** The hub's version of the state on which `selector` gave `selected`. */
  version: number
  selected: unknown
}

export interface Member {
  wake: () => void
  /** In a group of rows: the row's id, and its item when last seen. */
  id: unknown
  item: unknown
}

/** The subscribers to one selector, or to the rows of one selector's `.for(id)`. */
export interface Group extends Reading {
  members: Set<Member>
  /** If so, `selector` is a viewer. */
  ofRows: boolean
}

const viewers = /* @__PURE__ */ new WeakMap<object, Viewer>()

/** The one viewer for a selector's rows. Unless it is an item selector, a row's item is its result. */
export const viewerOf = ({ select, viewOf }: Binding): Viewer => {
  if (viewOf) return viewOf
  if (!viewers.has(select)) viewers.set(select, (state) => ({ itemOf: (id) => select(state, id) }))
  return viewers.get(select)!
}

const itemIn = (view: RowsView, id: unknown): unknown => {
  try {
    return view.itemOf(id)
  } catch {
    // Like no other item, so the member wakes and meets the error itself.
    return {}
  }
}

/** Wakes the members whose value may have changed since the group had `before`: all, for `NONE`. */
export const tell = (group: Group, before: unknown, errors: unknown[]): void => {
  const { selected } = group
  if (Object.is(before, selected) && before !== NONE) return
  const view = group.ofRows && selected !== NONE && (selected as RowsView)
  const sameScope = view && before !== NONE && view.scope === (before as RowsView).scope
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
