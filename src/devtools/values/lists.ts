import { matchItems, newPositions } from '../../collections/match'
import { fieldOf } from '../../support/fields'
import { isObject, type Values } from '../../support/values'
import type { Path } from './compare'
import { valueAt } from './paths'
import { childOf, childrenOf, listIn, shapeOf, type Walk } from './walk'

/* Finds the collections in a value, and the edit between two versions of one. */

/** An object with fewer fields is taken for a slice that may hold a collection, and not for one. */
export const MIN_ITEMS = 20
/** Going over this many items is work that is worth saving. */
export const LARGE = 100

export interface Items {
  items: Values
  /** Unless they are an array's: the key of each. */
  keys?: Values
}

export function itemsOf(value: unknown, walk: Walk): Items | undefined {
  const shape = shapeOf(value)
  if (shape === 'array') return listIn(value, walk) && { items: value as Values }
  if (shape !== 'object' && shape !== 'map') return undefined
  const entities = childOf(value, 'entities')
  const ids = isObject(entities) && listIn(childOf(value, 'ids'), walk)
  if (ids && walk.take(ids.length / 2))
    return { items: ids.map((id) => fieldOf(entities, id as string)), keys: ids }
  const children = childrenOf(value, walk)
  if (walk.left < 0) return undefined
  return { items: children.map(([, item]) => item), keys: children.map(([key]) => key) }
}

export interface Collection extends Items {
  /** Where it is, in the value that was searched. */
  path: Path
}

/** The collections in a value or in its fields, two levels down. A collection's items are of one type. */
export function collectionsIn(value: unknown, walk: Walk, path: Path = []): Collection[] {
  const found = itemsOf(value, walk)
  if (!found) return []
  const { items, keys } = found
  if (!keys || (items.length >= MIN_ITEMS && items.every((one) => typeof one === typeof items[0])))
    return [{ ...found, path }]
  if (path.length >= 2) return []
  return items.flatMap((child, index) => collectionsIn(child, walk, [...path, keys[index]]))
}

/** Two versions of a collection, in which at most a tenth of the items are new. It may be unchanged. */
export interface Edit {
  before: Items
  after: Collection
  isUnchanged: boolean
}

/** Many keys meet the same two versions in a row. An entry lasts only as long as both do. */
const known = /* @__PURE__ */ new WeakMap<object, WeakMap<object, Edit[]>>()

export function editsBetween(older: unknown, newer: unknown, walk: Walk): Edit[] {
  if (!isObject(older) || !isObject(newer)) return []
  const edits =
    known.get(newer)?.get(older) ??
    collectionsIn(newer, walk.renew()).flatMap((after) => {
      const { items, path } = after
      const isUnchanged = valueAt(older, path) === valueAt(newer, path)
      const before = isUnchanged ? after : itemsOf(valueAt(older, path), walk)
      if (!before || items.length < MIN_ITEMS) return []
      const added = newPositions(matchItems(before.items, items), items.length)
      return added.length <= items.length / 10 ? [{ before, after, isUnchanged }] : []
    })
  known.set(newer, new WeakMap([[older, edits]]))
  return edits
}

/** The number of items in the largest collection in or near the top of these values. */
export function largestIn(values: Values, walk: Walk): number {
  let largest = 0
  const pending = [...values]
  walk.renew(2000)
  for (const value of pending) {
    const isList = Array.isArray(value) || ArrayBuffer.isView(value)
    // A class such as Immutable.js's says how large it is. Its fields do not.
    const declared = shapeOf(value) === 'instance' ? childOf(value, 'size') : undefined
    const length = isList ? (value as Values).length : typeof declared === 'number' ? declared : 0
    const children = length >= LARGE || (length > 0 && !isList) ? [] : childrenOf(value, walk)
    const isCut = walk.left < 0 && shapeOf(value) === 'object'
    const size = length || (isCut ? Object.keys(value as object).length : children.length)
    largest = Math.max(largest, size)
    if (walk.left < 0) break
    if (size < LARGE) for (const [, child] of children) pending.push(child)
  }
  return largest
}
