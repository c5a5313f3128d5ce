import type { Check } from '../instrument/checks'
import type { SelectorKind } from '../instrument/events'
import type { DevModeChecks } from '../instrument/settings'
import { assertFunction, describeValue } from '../support/errors'
import { validateChecks } from './settings'

const FUNCTION_OPTIONS = ['key', 'inputEqual', 'resultEqual', 'reconcile', 'id']
const SELECTOR_OPTIONS = ['name', 'key', 'cache', 'inputEqual', 'resultEqual', 'reconcile']
const ROW_OPTIONS = ['id', 'fallback', 'name', 'resultEqual', 'reconcile']
const LIST_OPTIONS = ['name', 'key', 'cache', 'inputEqual']

const OPTIONS: Record<SelectorKind, string[]> = {
  selector: SELECTOR_OPTIONS,
  dynamic: SELECTOR_OPTIONS,
  item: ROW_OPTIONS,
  join: ROW_OPTIONS,
  filter: LIST_OPTIONS,
  sort: LIST_OPTIONS,
  total: ['initial', 'name', 'key', 'cache', 'inputEqual'],
  group: ['name', 'many'],
}

function validateOptions(given: unknown, known: string[]): void {
  if (given === undefined) return
  if (typeof given !== 'object' || given === null) {
    throw new TypeError(
      `sameref: options must be an object, but got ${describeValue(given)}. For reselect's memoizers and creators, import from 'sameref/reselect'.`,
    )
  }
  const options = given as Record<string, unknown>
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue
    if (name === 'devModeChecks') validateChecks(value as DevModeChecks)
    else if (!known.includes(name)) {
      const hint = /memoize/i.test(name) ? ` For reselect's, import from 'sameref/reselect'.` : ''
      console.warn(
        `sameref: the option "${name}" is unknown and has no effect. The options are ${known.join(', ')} and devModeChecks.${hint}`,
      )
    } else if (FUNCTION_OPTIONS.includes(name)) assertFunction(value, `the ${name} option`)
    else if (name === 'many' && typeof value !== 'boolean') {
      throw new TypeError(
        `sameref: the many option must be true or false, but got ${describeValue(value)}.`,
      )
    } else if (
      name === 'cache' &&
      typeof (value as { create?: unknown } | null)?.create !== 'function'
    ) {
      throw new TypeError(
        `sameref: the cache option must be weakMapCache() or lruCache({ maxSize }), but got ${describeValue(value)}.`,
      )
    }
  }
}

/** The second argument of each creator for a collection. */
function validateInputList(inputs: unknown): void {
  if (!Array.isArray(inputs)) {
    throw new TypeError(
      `sameref: the second argument must be an array of inputs, but got ${describeValue(inputs)}. Pass [] if there are none.`,
    )
  }
}

export const validOptions: Partial<Check> = {
  created(kind, options, inputs) {
    if (inputs) validateInputList(inputs[0])
    validateOptions(options, OPTIONS[kind])
  },
  configured: validateChecks,
}
