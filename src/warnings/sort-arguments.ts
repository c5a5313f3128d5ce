import type { Check } from '../instrument/checks'
import { describeFunction } from '../instrument/definition'
import { parameterCountOf } from '../support/parameters'
import type { UnknownFunction } from '../support/values'

const FIELDS = ['by', 'order', 'collator']

/** Either mistake would leave a list in the wrong order silently. */
export const sortArguments: Partial<Check> = {
  sorting(how, options) {
    if (parameterCountOf(how) === 1) {
      console.warn(
        `sameref: ${options?.name ?? describeFunction(how as UnknownFunction)}: a comparator takes two items, but this one takes one, so the list will not be sorted. To sort by a key, pass { by: (item) => key } in its place.`,
      )
    }
    const given = typeof how === 'object' ? Object.keys(how ?? {}) : []
    for (const name of given.filter((name) => !FIELDS.includes(name))) {
      console.warn(
        `sameref: a sort by keys takes by, order and collator, so "${name}" has no effect. Options such as name go in a fourth argument.`,
      )
    }
  },
}
