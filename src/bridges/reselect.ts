import * as reselect from 'reselect'
import { probe } from '../instrument/probe'
import type { UnknownFunction } from '../support/values'
import { withTypes } from '../support/with-types'
import { installWarnings } from '../warnings'
import { setGlobalDevModeChecks as setOurChecks } from '../warnings/settings'
import { withRememberingCheck, withRememberingOptions } from './equality-check'
import { sharedChecks, type ReselectOptions } from './reselect-call'
import { bridgeCreator, type Creator } from './reselect-library'
import type {
  BridgedCreateSelector,
  BridgedCreateStructuredSelector,
  Checks,
  DefaultMemoize,
} from './reselect-types'

export * from 'reselect'
export type { BridgedCreateSelector }

installWarnings()

/** In development, the plugin gives each package a copy of this file with its name here. */
const IMPORTER = ''

/** An export that only one of reselect 4 and 5 has. A bundler refuses a plain import of it. */
const optionalExport = (name: string): unknown => (reselect as Record<string, unknown>)[name]

/**
 * reselect's `createSelector` on sameref's engine. A call that names another memoizer goes to
 * reselect.
 *
 * @example
 * const selectCount = createSelector(selectTodos, (todos) => todos.length)
 */
export const createSelector = /* @__PURE__ */ bridgeCreator(
  IMPORTER,
  reselect.createSelector as unknown as Creator,
) as unknown as BridgedCreateSelector

/**
 * reselect's `createSelectorCreator`. With `weakMapMemoize`, its selectors run on sameref's
 * engine.
 *
 * @example
 * const createDeepSelector = createSelectorCreator(defaultMemoize, deepEqual)
 */
export const createSelectorCreator = ((first: unknown, ...memoizeOptions: unknown[]) => {
  const isMemoizer = typeof first === 'function'
  const defaults = isMemoizer ? { memoize: first, memoizeOptions } : (first as ReselectOptions)
  const args = isMemoizer
    ? [first, ...withRememberingCheck(first, memoizeOptions)]
    : [defaults && withRememberingOptions(defaults)]
  const fallback = (reselect.createSelectorCreator as unknown as Creator)(...args) as Creator
  return bridgeCreator(IMPORTER, reselect.createSelector as unknown as Creator, fallback, defaults)
}) as unknown as typeof reselect.createSelectorCreator

/**
 * reselect's `createStructuredSelector` on sameref's engine.
 *
 * @example
 * const selectPage = createStructuredSelector({ todos: selectTodos, posts: selectPosts })
 */
export const createStructuredSelector: BridgedCreateStructuredSelector = /* @__PURE__ */ withTypes(
  function createStructuredSelector(fields: object, creator: unknown = createSelector) {
    return (reselect.createStructuredSelector as unknown as Creator)(fields, creator)
  },
)

/**
 * Sets the development checks of both sameref and reselect.
 *
 * @example
 * setGlobalDevModeChecks({ inputStabilityCheck: 'always' })
 */
export function setGlobalDevModeChecks(checks: Checks): void {
  if (probe) {
    ;(optionalExport('setGlobalDevModeChecks') as UnknownFunction | undefined)?.(checks)
    setOurChecks(sharedChecks(checks))
  }
}

const findDefaultMemoize = (): unknown =>
  optionalExport('defaultMemoize') ?? optionalExport('lruMemoize')

/**
 * reselect 4's memoizer, which reselect 5 calls `lruMemoize`.
 *
 * @example
 * const countDone = defaultMemoize((todos: Todo[]) => todos.filter((todo) => todo.done).length)
 */
export const defaultMemoize = /* @__PURE__ */ findDefaultMemoize() as DefaultMemoize
