import { installWarnings } from './warnings'

installWarnings()

export type { CachePolicy } from './cache/cache'
export { clearCaches } from './cache/clear-caches'
export { lruCache } from './cache/lru-cache'
export { weakMapCache } from './cache/weak-map-cache'
export type { DevModeChecks } from './instrument/probe'
export { setGlobalDevModeChecks } from './warnings/settings'
export { deepEqual } from './equality/deep-equal'
export { shallowEqual } from './equality/shallow-equal'
export { share, type ShareOptions } from './equality/share'
export {
  createDynamicSelector,
  type CreateDynamicSelector,
  type Get,
} from './joins/create-dynamic-selector'
export { createJoinSelector } from './joins/create-join-selector'
export type { CreateJoinSelector } from './joins/join-types'
export { createFilterSelector } from './collections/create-filter-selector'
export { createGroupSelector } from './collections/create-group-selector'
export { createSortSelector } from './collections/create-sort-selector'
export { createTotalSelector } from './collections/create-total-selector'
export type {
  CreateFilterSelector,
  CreateGroupSelector,
  CreateSortSelector,
  CreateTotalSelector,
  GroupSelector,
  OutputGroupSelector,
} from './collections/incremental-types'
export { createItemSelector } from './collections/create-item-selector'
export { createSelector, createSelectorCreator } from './selectors/create-selector'
export type { CreateSelector } from './selectors/create-selector-types'
export {
  createSelectorFactory,
  type CreateSelectorFactory,
} from './selectors/create-selector-factory'
export {
  createStructuredSelector,
  type CreateStructuredSelector,
} from './selectors/create-structured-selector'
export { selectorFor } from './selectors/selector-for'
export type { CreateItemSelector, ItemSelector, OutputItemSelector } from './collections/item-types'
export {
  createDeepEqualSelector,
  createShallowEqualSelector,
  createStableSelector,
} from './selectors/presets'
export type { SelectorOptions } from './engine/options'
export type { MemoizedSelector, OutputSelector } from './selectors/types'
export type { Store } from './store/loop'
export { watch, type WatchOptions } from './store/watch'
