import { checkExtraArguments, checkingKeys } from '../checks/collection-checks'
import { describe } from '../checks/monitor'
import type { BaseOptions } from '../engine/options'
import { selectorOf, type RowSelector, type View } from '../engine/rows'
import { DEV } from '../support/env'
import type { UnknownFunction, Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { collectionOf } from './collection'
import { groupingByKey, groupingByKeys, type Groups } from './grouping'
import { createIncrementalSelector } from './incremental'
import type { CreateGroupSelector } from './incremental-types'

const NO_ITEMS: Values = /* @__PURE__ */ Object.freeze([])

/** Makes a selector of the items with one key. After an edit, it asks only for the changed ones' keys. */
export const createGroupSelector: CreateGroupSelector = /* @__PURE__ */ withTypes(
  (
    selectCollection: UnknownFunction,
    sharedInputs: UnknownFunction[],
    keyOf: UnknownFunction,
    options?: BaseOptions & { many?: boolean },
  ) => {
    let callback = keyOf
    if (
      DEV &&
      process.env.NODE_ENV !== 'production' &&
      typeof keyOf === 'function' &&
      !options?.many
    )
      callback = checkingKeys(keyOf, () => grouped)
    const grouped = createIncrementalSelector<Groups, unknown>(
      options?.many ? groupingByKeys : groupingByKey,
      [selectCollection, sharedInputs, callback, options],
    )
    if (DEV && process.env.NODE_ENV !== 'production') describe(grouped, 'group', keyOf)

    // All keys share one computation, so the inputs get the state alone.
    const all = (state: unknown): Groups => grouped(state) as Groups
    const viewOf = (state: unknown): View => collectionOf(all(state))
    function select(state: unknown, key: unknown): Values {
      if (DEV && process.env.NODE_ENV !== 'production' && arguments.length > 2)
        checkExtraArguments(grouped, [selectCollection, ...sharedInputs])
      return all(state).get(key) ?? NO_ITEMS
    }
    function bindTo(id: unknown): RowSelector {
      if (DEV && process.env.NODE_ENV !== 'production' && arguments.length > 1)
        checkExtraArguments(grouped, [selectCollection, ...sharedInputs])
      return selectorOf({ select, id, viewOf })
    }
    return Object.assign(select, grouped, {
      all,
      for: bindTo,
      forget: (state: unknown) => grouped.forget(state),
    })
  },
)
