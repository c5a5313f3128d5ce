import { deepEqual } from '../equality/deep-equal'
import { shallowEqual } from '../equality/shallow-equal'
import { share } from '../equality/share'
import { createSelectorCreator } from './create-selector'
import type { CreateSelector } from './create-selector-types'

/** A `createSelector` that keeps its result while the inputs are deeply equal. */
export const createDeepEqualSelector: CreateSelector = /* @__PURE__ */ createSelectorCreator({
  inputEqual: deepEqual,
})

/** A `createSelector` that keeps its result while the inputs are shallowly equal. */
export const createShallowEqualSelector: CreateSelector = /* @__PURE__ */ createSelectorCreator({
  inputEqual: shallowEqual,
})

/** A `createSelector` whose result keeps every unchanged part of the previous one. */
export const createStableSelector: CreateSelector = /* @__PURE__ */ createSelectorCreator({
  reconcile: share,
})
