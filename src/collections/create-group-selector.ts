import { selectorOf, type View } from '../engine/rows'
import { callSelector, sameValues, type Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { collectionOf } from './collection'
import {
  createIncrementalSelector,
  keepIfSame,
  type IncrementalArguments,
  type Operation,
} from './incremental'
import type { CreateGroupSelector } from './incremental-types'

type Groups = Map<unknown, Values>

const NO_ITEMS: Values = /* @__PURE__ */ Object.freeze([])

const sameGroups = (a: Groups, b: Groups): boolean =>
  sameValues([...a.values()], [...b.values()]) && sameValues([...a.keys()], [...b.keys()])

/** Its notes are each item's key. */
const grouping: Operation<Groups, Values> = {
  kind: 'group',
  role: 'the key function',
  apply(keyOf, { items, params, matches, added, notes, previous }) {
    const keys = new Array<unknown>(items.length)
    for (const [from, to, length] of matches) {
      for (let step = 0; step < length; step++) keys[to + step] = notes![from + step]
    }
    for (const index of added) keys[index] = callSelector(keyOf, items[index], params)

    const groups = new Map<unknown, unknown[]>()
    for (let index = 0; index < items.length; index++) {
      const group = groups.get(keys[index])
      if (group) group.push(items[index])
      else groups.set(keys[index], [items[index]])
    }
    const result: Groups = groups
    for (const [key, group] of groups) result.set(key, keepIfSame(previous?.get(key), group))
    return [previous && sameGroups(previous, result) ? previous : result, keys]
  },
}

/** Makes a selector of the items with one key. After an edit, it asks only for the changed ones' keys. */
export const createGroupSelector: CreateGroupSelector = /* @__PURE__ */ withTypes(
  (...args: IncrementalArguments) => {
    const grouped = createIncrementalSelector(grouping, args)
    // All keys share one computation, so the inputs get the state alone.
    const all = (state: unknown): Groups => grouped(state) as Groups
    const select = (state: unknown, key: unknown): Values => all(state).get(key) ?? NO_ITEMS
    const viewOf = (state: unknown): View => collectionOf(all(state))
    return Object.assign(select, grouped, {
      all,
      for: (id: unknown) => selectorOf({ select, id, viewOf }),
      forget: (state: unknown) => grouped.forget(state),
    })
  },
)
