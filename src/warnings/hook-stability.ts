import { rerun } from '../instrument/calls'
import type { Check } from '../instrument/checks'
import { THREW } from '../support/values'
import { shouldSample, warn } from './warn'

export const hookStability: Partial<Check> = {
  hookRead(hook, { selector, selected, shown, equal }, getState, isFirst) {
    if (!shouldSample(hook, 'stabilityCheck', isFirst)) return
    const again = rerun(selector, getState(), [])
    if (again === THREW || Object.is(selected, again) || equal(shown, again)) return
    warn(
      hook,
      'stabilityCheck',
      'the selector returned a different result for the same state, so the component re-renders on every dispatch. Memoize it with createSelector, or pass an equalityFn such as shallowEqual.',
    )
  },
}
