import { selectorOf, type RowSelector, type View } from '../engine/rows'
import { probe } from '../instrument/probe'
import type { Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { collectionOf } from './collection'
import { groupingByKey, groupingByKeys, type Groups } from './grouping'
import { createIncrementalSelector, type IncrementalArguments } from './incremental'
import type { CreateGroupSelector } from './incremental-types'

const NO_ITEMS: Values = /* @__PURE__ */ Object.freeze([])

/** Makes a selector of the items with one key. After an edit, it asks only for the changed ones' keys. */
export const createGroupSelector: CreateGroupSelector = /* @__PURE__ */ withTypes(
  (...args: IncrementalArguments) => {
    const operation = (args[3] as { many?: boolean })?.many ? groupingByKeys : groupingByKey
    const grouped = createIncrementalSelector<Groups, unknown>(operation, args)

    // All keys share one computation, so the inputs get the state alone.
    const all = (state: unknown): Groups => grouped(state) as Groups
    const viewOf = (state: unknown): View => collectionOf(all(state))
    function select(state: unknown, key: unknown): Values {
      if (arguments.length > 2) probe?.gotExtraArguments(grouped)
      return all(state).get(key) ?? NO_ITEMS
    }
    function bindTo(id: unknown): RowSelector {
      if (arguments.length > 1) probe?.gotExtraArguments(grouped)
      return selectorOf({ select, id, viewOf })
    }
    const forget = (state: unknown): void => grouped.forget(state)
    return Object.assign(select, grouped, { all, for: bindTo, forget })
  },
)
