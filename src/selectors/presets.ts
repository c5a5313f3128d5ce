import { deepEqual } from '../equality/deep-equal'
import { shallowEqual } from '../equality/shallow-equal'
import { share } from '../equality/share'
import { createSelectorCreator } from './create-selector'
import type { CreateSelector } from './create-selector-types'

/**
 * A `createSelector` that compares its inputs deeply, so an equal refetch does not recompute.
 *
 * @example
 * const selectTexts = createDeepEqualSelector([selectTodos], (todos) =>
 *   todos.map((todo) => todo.text),
 * )
 */
export const createDeepEqualSelector: CreateSelector = /* @__PURE__ */ createSelectorCreator({
  inputEqual: deepEqual,
})

/**
 * A `createSelector` that compares its inputs one level deep.
 *
 * @example
 * const selectByIds = createShallowEqualSelector(
 *   [selectTodos, (_, ids: string[]) => ids],
 *   (todos, ids) => todos.filter((todo) => ids.includes(todo.id)),
 * )
 * selectByIds(state, ['a']) === selectByIds(state, ['a']) // true
 */
export const createShallowEqualSelector: CreateSelector = /* @__PURE__ */ createSelectorCreator({
  inputEqual: shallowEqual,
})

/**
 * A `createSelector` with structural sharing: each unchanged part of its result keeps its
 * reference.
 *
 * @example
 * const selectIds = createStableSelector([selectTodos], (todos) => todos.map((todo) => todo.id))
 */
export const createStableSelector: CreateSelector = /* @__PURE__ */ createSelectorCreator({
  reconcile: share,
})
