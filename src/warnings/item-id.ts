import { rerun } from '../instrument/calls'
import type { Check, Subject } from '../instrument/checks'
import { fieldOf, unlessRefused } from '../support/fields'
import { THREW, isObject, type UnknownFunction, type Values } from '../support/values'
import { shouldWatch, warn } from './warn'

/** Searching a collection is slow, so only the first lookups are checked, and a few items for each. */
const LOOKUPS_TO_CHECK = 50
const ITEMS_TO_CHECK = 5

const idFieldOf = (item: unknown): unknown => (isObject(item) ? fieldOf(item, 'id') : undefined)

const positionOf = (items: Values, id: unknown): number =>
  items.findIndex((item) => idFieldOf(item) === id)

function checkIndex(selector: Subject, items: Values, index: unknown): void {
  const position = unlessRefused(positionOf, -1)(items, index)
  if (position < 0 || position === index) return
  warn(
    selector,
    'itemIdCheck',
    `its collection is an array, which is read by index, but the item whose id is ${String(index)} is at index ${position}. To read it by id, pass the option { id: (item) => item.id }.`,
  )
}

function checkOwnIds(selector: Subject, items: Values, ids: Values, idOf: UnknownFunction): void {
  const isOther = (id: unknown, own: unknown): boolean =>
    id !== THREW && !Object.is(id, own) && (typeof id !== 'number' || `${id}` !== own)
  if (!items.slice(0, ITEMS_TO_CHECK).some((item, n) => isOther(rerun(idOf, item, []), ids[n])))
    return
  warn(
    selector,
    'itemIdCheck',
    'its collection has keys of its own, so the id option is not used, and a lookup by that id finds nothing. Use createGroupSelector with that function, as in "A lookup by a second key" in docs/choosing.md.',
  )
}

/** The mistakes with an id that cause no error, only `undefined` or the wrong item. */
export const itemId: Partial<Check> = {
  lookedUp(selector, collection, id) {
    const { notes, options } = selector
    const lookups = Number(notes.itemIdCheck ?? 0)
    const { array } = collection
    // An array is fine with the id option, and anything else without it.
    if (!array === !options.id || lookups >= LOOKUPS_TO_CHECK) return
    if (!shouldWatch(selector, 'itemIdCheck')) return
    if (array) {
      if (id !== undefined) checkIndex(selector, array, id)
      if (array.length > 0) notes.itemIdCheck = lookups + 1
    } else {
      const [items, ids] = collection.listItems()
      if (items.length > 0) notes.itemIdCheck = LOOKUPS_TO_CHECK
      checkOwnIds(selector, items, ids!, options.id!)
    }
  },
}
