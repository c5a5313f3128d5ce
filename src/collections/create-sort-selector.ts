import type { SelectorOptions } from '../engine/options'
import { probe } from '../instrument/probe'
import type { UnknownFunction, Values } from '../support/values'
import { withTypes } from '../support/with-types'
import { createIncrementalSelector, type Operation } from './incremental'
import type { CreateSortSelector } from './incremental-types'
import { sortingByKeys, type SortBy } from './sort-keys'
import { sortItems, type Compare, type Order } from './sorting'

/**
 * As in a stable sort, the later of two items goes first only if comparing it with the earlier one
 * returns less than 0. So an edit moves no tie, even if the comparator never returns 0. `undefined`
 * goes last without being compared.
 */
function comparingPositions(compare: UnknownFunction, items: Values, params: Values): Compare {
  const compareItems =
    params.length === 0 ? compare : (a: unknown, b: unknown) => compare(a, b, ...params)
  return (a, b) => {
    const first = items[a]
    const second = items[b]
    if (first === undefined || second === undefined)
      return Number(first === undefined) - Number(second === undefined) || a - b
    if (a > b) return (compareItems(first, second) as number) < 0 ? -1 : 1
    return (compareItems(second, first) as number) < 0 ? 1 : -1
  }
}

const sorting: Operation<Values, Order> = {
  kind: 'sort',
  role: 'the comparator',
  apply: (compare, change) =>
    sortItems(change, comparingPositions(compare, change.items, change.params), change.notes),
}

/**
 * Creates an incremental, stable sort, by keys or by a comparator. After an edit, it places only
 * the changed items.
 *
 * @example
 * const selectNewest = createSortSelector(selectPosts, [], {
 *   by: (post) => post.year,
 *   order: 'desc',
 * })
 * const selectByText = createSortSelector(selectTodos, [], (a, b) => a.text.localeCompare(b.text))
 */
export const createSortSelector: CreateSortSelector = /* @__PURE__ */ withTypes(
  (
    selectCollection: UnknownFunction,
    inputs: UnknownFunction[],
    how: UnknownFunction | SortBy,
    options?: SelectorOptions,
  ) => {
    probe?.checkSort(how, options)
    return typeof how === 'object' && how
      ? createIncrementalSelector(sortingByKeys(how), [selectCollection, inputs, how.by, options])
      : createIncrementalSelector(sorting, [selectCollection, inputs, how, options])
  },
)
