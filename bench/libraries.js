import * as reReselect from 're-reselect'
import * as reselect from 'reselect'
import * as sameref from 'sameref'
import * as reReselectBridge from 'sameref/re-reselect'
import * as reselectBridge from 'sameref/reselect'

export const createLruSelector = reselect.createSelectorCreator({
  memoize: reselect.lruMemoize,
  argsMemoize: reselect.lruMemoize,
})

/** Each is a `createSelector(inputs, compute)`. */
export const creators = {
  sameref: sameref.createSelector,
  'sameref/reselect': reselectBridge.createSelector,
  reselect: reselect.createSelector,
  'reselect, lruMemoize': createLruSelector,
}

const cached = (library, options) => (inputs, compute, keySelector) =>
  library.createCachedSelector(inputs, compute)({ keySelector, ...options?.() })

/** Each is a `create(inputs, compute, keySelector)` for a selector that serves many keys. */
export const keyedCreators = {
  sameref: (inputs, compute) => sameref.createSelector(inputs, compute),
  'sameref, key': (inputs, compute, key) => sameref.createSelector(inputs, compute, { key }),
  'sameref/reselect': (inputs, compute) => reselectBridge.createSelector(inputs, compute),
  'sameref/re-reselect': cached(reReselectBridge),
  reselect: (inputs, compute) => reselect.createSelector(inputs, compute),
  're-reselect': cached(reReselect),
  // One small lruMemoize for each key: a shared one would search all its entries on every call.
  're-reselect, lruMemoize': cached(reReselect, () => ({
    selectorCreator: createLruSelector,
    cacheObject: new reReselect.FlatMapCache(),
  })),
}
