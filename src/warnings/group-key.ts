import { rerun } from '../instrument/calls'
import type { Check } from '../instrument/checks'
import { THREW, isObject, type UnknownFunction } from '../support/values'
import { shouldSample, warn } from './warn'

const KEYS_TO_CHECK = 50

/** Checks, on the first keys that are objects, that a lookup could find them. */
export const groupKey: Partial<Check> = {
  madeGroupKey(selector, key, item, params) {
    if (!isObject(key) || selector.options.many) return
    const count = (selector.notes.groupKeyCheck = Number(selector.notes.groupKeyCheck ?? 0) + 1)
    if (!shouldSample(selector, 'groupKeyCheck', count <= KEYS_TO_CHECK)) return
    const again = rerun(selector.work as UnknownFunction, item, params)
    if (Array.isArray(key) || (again !== THREW && again !== key)) {
      warn(
        selector,
        'groupKeyCheck',
        'its key function returns an array or a new object. Keys are compared by reference, so each item gets its own group. For several keys, pass the option { many: true }. For a compound key, return a string.',
      )
    }
  },
}
