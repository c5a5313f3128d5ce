import { NONE, isObject, type Equal, type UnknownFunction } from '../support/values'
import { rerun } from './probe'
import type { CheckName, DevModeChecks } from './settings'
import { createWarner } from './warner'
import { infoOf } from './observers'

export type HookCheck = (state: unknown, value: unknown) => void

/** An inline selector is a new function on each render of each row, so its text identifies it. */
const warnedByStore = /* @__PURE__ */ new WeakMap<object, Map<string, Set<CheckName>>>()

function describeSelector(selector: UnknownFunction): string {
  const source = String(selector).replace(/\s+/g, ' ')
  return (
    infoOf(selector)?.name() ??
    (selector.name || (source.length > 80 ? `${source.slice(0, 80)}…` : source))
  )
}

/** Makes the checks for one hook in one component. Each render gives them its own selector. */
export function createHookChecks(
  store: object,
): (selector: UnknownFunction, equal: Equal, settings: DevModeChecks) => HookCheck {
  const warnedByText = warnedByStore.get(store) ?? new Map<string, Set<CheckName>>()
  warnedByStore.set(store, warnedByText)
  const sampled = new Set<CheckName>()

  return (selector, equal, settings) => (state, value) => {
    const warner = createWarner(
      () => `useSelector(${describeSelector(selector)})`,
      settings,
      () => {
        const text = `${describeSelector(selector)} ${String(selector)}`
        if (!warnedByText.has(text)) warnedByText.set(text, new Set())
        return warnedByText.get(text)!
      },
      sampled,
    )
    if (warner.shouldSample('stabilityCheck')) {
      const again = rerun(selector, state, [])
      if (again !== NONE && !Object.is(value, again) && !equal(value, again)) {
        warner.warn(
          'stabilityCheck',
          'the selector gave a different result for the same state, so the component renders on every dispatch. Memoize it with createSelector, or pass an equalityFn such as shallowEqual.',
        )
      }
    }
    if (warner.shouldSample('identityFunctionCheck') && isObject(state) && value === state) {
      warner.warn(
        'identityFunctionCheck',
        'the selector returns the whole state, so the component renders on every dispatch. Select only the part that it shows.',
      )
    }
  }
}
