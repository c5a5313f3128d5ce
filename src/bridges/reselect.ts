import {
  createStructuredSelector as createTheirStructuredSelector,
  lruMemoize,
  setGlobalDevModeChecks as setTheirChecks,
  type CreateSelectorFunction,
  type DevModeChecks,
  type StructuredSelectorCreator,
} from 'reselect'
import { setGlobalDevModeChecks as setOurChecks } from '../checks/settings'
import { withTypes } from '../support/with-types'
import { createSelector as createOurSelector, sharedChecks } from './reselect-selector'

export * from 'reselect'

/** reselect's `createSelector` on sameref's engine. A call that names a memoizer goes to reselect. */
export const createSelector: CreateSelectorFunction = /* @__PURE__ */ withTypes(createOurSelector)

export const createStructuredSelector: StructuredSelectorCreator = /* @__PURE__ */ withTypes(
  function createStructuredSelector(
    fields: Record<string, () => unknown>,
    creator = createSelector,
  ) {
    return createTheirStructuredSelector(fields, creator)
  },
)

/** Sets the checks both for selectors on sameref's engine and for those left to reselect. */
export function setGlobalDevModeChecks(checks: Partial<DevModeChecks>): void {
  setTheirChecks(checks)
  setOurChecks(sharedChecks(checks))
}

/** reselect 4's name for `lruMemoize`. */
export const defaultMemoize: typeof lruMemoize = lruMemoize
