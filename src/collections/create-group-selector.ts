import type { View } from '../engine/rows'
import { probe } from '../instrument/probe'
import type { Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { collectionOf } from './collection'
import { grouping, type Groups } from './grouping'
import { createIncrementalSelector, type IncrementalArguments } from './incremental'
import type { CreateGroupSelector } from './incremental-types'
import { rowSelector } from './row-selector'

const NO_ITEMS: Values = /* @__PURE__ */ Object.freeze([])

/**
 * Creates an incremental index of items by key. An unchanged group keeps its array.
 *
 * @example
 * const selectByAuthor = createGroupSelector(selectPosts, [], (post) => post.authorId)
 * const usePostsBy = (authorId: string) => useSelector(selectByAuthor.for(authorId))
 */
export const createGroupSelector: CreateGroupSelector = /* @__PURE__ */ withTypes(
  (...args: IncrementalArguments) => {
    const operation = grouping(!!(args[3] as { many?: boolean })?.many)
    const grouped = createIncrementalSelector(operation, args)

    // All keys share one computation, so the inputs get the state alone.
    const all = (state: unknown): Groups => grouped(state) as Groups
    const viewOf = (state: unknown): View => collectionOf(all(state))
    function select(state: unknown, key: unknown): Values {
      if (arguments.length > 2) probe?.gotExtraArguments(grouped)
      return all(state).get(key) ?? NO_ITEMS
    }
    const forget = (state: unknown): void => grouped.forget(state)
    return rowSelector(select, { ...grouped, all, forget }, { viewOf }, [grouped])
  },
)
