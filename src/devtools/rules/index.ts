import { duplicateInstances } from './duplicate-instances'
import { equalResult } from './equal-result'
import { equalState } from './equal-state'
import { mutatedInput } from './mutated-input'
import { newArgument } from './new-argument'
import type { Rule } from './rule'
import { searchPerRow } from './search-per-row'
import { selectorInRender } from './selector-in-render'
import { slowSelector } from './slow-selector'
import { unmemoizedChild } from './unmemoized-child'
import { unreadFields } from './unread-fields'
import { unshownChange } from './unshown-change'
import { unstableInput } from './unstable-input'
import { wholeList } from './whole-list'

/** Each computation or render goes to the first rule that claims it, so no time is promised twice. */
export const RULES: readonly Rule[] = [
  mutatedInput,
  selectorInRender,
  newArgument,
  duplicateInstances,
  searchPerRow,
  unstableInput,
  equalState,
  equalResult,
  wholeList,
  slowSelector,
  unreadFields,
  unshownChange,
  unmemoizedChild,
]
