import { fieldOf, unlessRefused } from '../support/fields'
import { THREW, isObject, type UnknownFunction, type Values } from '../support/values'
import { rerun } from './calls'
import { infoOf } from './definition'
import type { Monitor } from './monitor'

/* The mistakes with a collection that give no error, only `undefined` or too many groups. */

interface Listable {
  array?: Values
  listItems(): readonly [items: Values, ids?: Values]
}

/** Searching a collection is slow, so only the first lookups are checked, and a few items for each. */
const LOOKUPS_TO_CHECK = 50
const ITEMS_TO_CHECK = 5

const monitorOf = (selector: object): Monitor => infoOf(selector) as Monitor

const idFieldOf = (item: unknown): unknown => (isObject(item) ? fieldOf(item, 'id') : undefined)

const positionOf = (items: Values, id: unknown): number =>
  items.findIndex((item) => idFieldOf(item) === id)

function checkIndex(monitor: Monitor, items: Values, index: unknown): void {
  const position = unlessRefused(positionOf, -1)(items, index)
  if (position < 0 || position === index) return
  monitor.warn(
    'itemIdCheck',
    `its collection is an array, which is read by index, but the item whose id is ${String(index)} is at index ${position}. To read it by id, pass the option { id: (item) => item.id }.`,
  )
}

function checkOwnIds(monitor: Monitor, items: Values, ids: Values, idOf: UnknownFunction): void {
  const isOther = (id: unknown, own: unknown): boolean =>
    id !== THREW && !Object.is(id, own) && (typeof id !== 'number' || `${id}` !== own)
  if (!items.slice(0, ITEMS_TO_CHECK).some((item, n) => isOther(rerun(idOf, item, []), ids[n])))
    return
  monitor.warn(
    'itemIdCheck',
    'its collection has keys of its own, so the id option is not used, and a lookup by what that gives finds nothing. Use createGroupSelector with that function, as in "A lookup by a second key" in docs/choosing.md.',
  )
}

/** Makes the check of a lookup in the collection of an item or join selector. */
export function createIdCheck(
  idOf: UnknownFunction | undefined,
): (selector: object, collection: Listable, id: unknown) => void {
  let lookups = 0
  return (selector, collection, id) => {
    const monitor = monitorOf(selector)
    if (lookups >= LOOKUPS_TO_CHECK || !monitor?.shouldWatch('itemIdCheck')) return
    const { array } = collection
    if (array && !idOf && id !== undefined) checkIndex(monitor, array, id)
    if (array?.length) lookups++
    if (array || !idOf) return
    const [items, ids] = collection.listItems()
    if (items.length > 0) lookups = LOOKUPS_TO_CHECK
    checkOwnIds(monitor, items, ids!, idOf)
  }
}

/** A parameter with a default is not counted in a function's length. */
const SECOND_PARAMETER = /^[\w$ ]*\(\s*[\w$]+\s*,\s*[\w$]+\s*=/

/** Every selector of ours declares two parameters, so for those it is their own functions that say. */
function takesArguments(selector: UnknownFunction, seen = new Set<unknown>()): boolean {
  if (seen.has(selector)) return false
  seen.add(selector)
  const monitor = monitorOf(selector)
  if (!monitor) return selector.length > 1 || SECOND_PARAMETER.test(String(selector))
  if (monitor.kind === 'dynamic') return monitor.work.length > 1
  return monitor.inputs.some((input) => takesArguments(input, seen))
}

/** A selector of rows was given more than an id. That is usual where it is another selector's input. */
export function checkExtraArguments(selector: object, inputs: readonly UnknownFunction[]): void {
  const monitor = monitorOf(selector)
  if (!monitor?.shouldWatch('extraArgumentCheck')) return
  const index = inputs.findIndex((input) => takesArguments(input))
  if (index < 0) return
  monitor.warn(
    'extraArgumentCheck',
    `it was given an argument after the id, and ${index === 0 ? 'its collection selector' : `input ${index}`} takes one, but gets the state alone. Keep that value in the state, or apply it in a createSelector or createFilterSelector on top of this one.`,
  )
}

/** Gives a key function that also checks, on the first keys that are objects, that a lookup could find them. */
export function checkingKeys(keyOf: UnknownFunction, selectorOf: () => object): UnknownFunction {
  let checked = 0
  return (item, ...params) => {
    const key = keyOf(item, ...params)
    const monitor = isObject(key) && monitorOf(selectorOf())
    if (!monitor || !monitor.shouldSample('groupKeyCheck', checked++ < LOOKUPS_TO_CHECK)) return key
    const again = rerun(keyOf, item, params)
    if (Array.isArray(key) || (again !== THREW && again !== key)) {
      monitor.warn(
        'groupKeyCheck',
        'its key function gives an array, or a new object each time. Keys go by reference, so each item gets a group of its own. To file an item under each of several keys, pass the option { many: true }. For a compound key, give a string.',
      )
    }
    return key
  }
}

/** For a store's loop to run on each state. It looks at a collection's items only when that is new. */
export function mutationCheckOf(
  selector: object,
  selectCollection: UnknownFunction,
): ((state: unknown) => void) | undefined {
  return monitorOf(selector)?.mutationCheckOf(selectCollection)
}
