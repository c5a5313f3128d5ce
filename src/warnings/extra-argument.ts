import type { Check, CheckedSelector } from '../instrument/checks'
import { infoOf } from '../instrument/definition'
import type { UnknownFunction } from '../support/values'
import { shouldWatch, warn } from './warn'

/** A parameter with a default is not counted in a function's length. */
const SECOND_PARAMETER = /^[\w$ ]*\(\s*[\w$]+\s*,\s*[\w$]+\s*=/

/** Every selector of ours declares two parameters, so for those it is their own functions that say. */
function takesArguments(selector: UnknownFunction, seen = new Set<unknown>()): boolean {
  if (seen.has(selector)) return false
  seen.add(selector)
  const monitor = infoOf(selector) as CheckedSelector | undefined
  if (!monitor) return selector.length > 1 || SECOND_PARAMETER.test(String(selector))
  if (monitor.kind === 'dynamic') return monitor.work.length > 1
  return monitor.inputs.some((input) => takesArguments(input, seen))
}

/** A selector of rows was given more than an id. That is usual where it is another selector's input. */
export const extraArgument: Partial<Check> = {
  gotExtraArguments(selector) {
    if (!shouldWatch(selector, 'extraArgumentCheck')) return
    const index = selector.inputs.findIndex((input) => takesArguments(input))
    if (index < 0) return
    warn(
      selector,
      'extraArgumentCheck',
      `it was called with an argument after the id, and ${index === 0 ? 'its collection selector' : `input ${index}`} takes one, but gets only the state. Keep that value in the state, or apply it in a createSelector or createFilterSelector on top of this one.`,
    )
  },
}
