import { runFor } from '../checks/hook-monitor'
import type { Row, RowSelector, View } from '../engine/rows'
import type { Group, Subscriber } from '../engine/subscriber'
import { DEV } from '../support/env'
import { NONE } from '../support/values'

const plainViews = /* @__PURE__ */ new WeakMap<object, RowSelector>()

/** One function for all of a selector's rows. Where it has no view, a row's item is its result. */
export const viewOfRows = ({ select, viewOf }: Row): RowSelector => {
  if (viewOf) return viewOf
  if (!plainViews.has(select)) {
    plainViews.set(select, (state): View => ({ itemOf: (id) => select(state, id) }))
  }
  return plainViews.get(select)!
}

export const itemIn = (view: View, id: unknown): unknown => {
  try {
    return view.itemOf(id)
  } catch {
    // Like no other item, so the subscriber wakes and meets the error itself.
    return {}
  }
}

/** Runs a group's selector on a new state, and adds the subscribers whose value may have changed. */
export const check = (group: Group, state: unknown, due: Subscriber[]): void => {
  const { selector, selected: before } = group
  let selected = NONE
  try {
    selected =
      DEV && process.env.NODE_ENV !== 'production'
        ? runFor(group.subscribers, selector, state)
        : selector(state)
    if (Object.is(selected, before)) return
  } catch {
    // Each subscriber meets the error itself, unless it is about to unmount.
  }
  group.selected = selected
  const view = group.ofRows && selected !== NONE && (selected as View)
  const sameScope = view && before !== NONE && view.itemScope === (before as View).itemScope
  for (const subscriber of group.subscribers) {
    if (view) {
      const item = itemIn(view, subscriber.id)
      if (sameScope && Object.is(item, subscriber.lastItem)) continue
      subscriber.lastItem = item
    }
    due.push(subscriber)
  }
}
