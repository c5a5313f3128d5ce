import { DEV } from '../support/env'
import { describeValue } from '../support/errors'
import { NONE, hasOwn, sameValues, type Values } from '../support/values'

/** An array's items, and their results. */
export interface Listing {
  array: Values
  results: Values
}

/** One way to read a record, a Map or an array. */
export interface Collection {
  /** The item with this id, or `NONE`. */
  itemOf: (id: unknown) => unknown
  /** Each item's result, in order: from `visit`, or from `earlier` where it kept its place in an array. */
  mapItems: (visit: (item: unknown, id: unknown) => unknown, earlier?: Listing) => unknown[]
  /** The items, if they are an array. */
  array?: Values
  /** True for a record, where `1` and `"1"` are one id. */
  stringIds?: boolean
}

/** Makes a function that reads collections. With `idOf`, it finds an array's items by id. */
export const createCollectionReader = (
  idOf: ((item: unknown) => unknown) | undefined,
): ((source: unknown) => Collection) => {
  let lastIds: Values = []
  let lastPositions = new Map<unknown, number>()

  const positionsIn = (array: Values): Map<unknown, number> => {
    const ids = array.map((item) => idOf!(item))
    // An edit leaves the ids as they were, and comparing them is cheaper than indexing them.
    if (!sameValues(ids, lastIds)) {
      lastIds = ids
      lastPositions = new Map()
      for (let index = ids.length; index--;) lastPositions.set(ids[index], index)
    }
    return lastPositions
  }

  return (source) => {
    if (Array.isArray(source)) {
      const array: Values = source
      let positions: Map<unknown, number> | undefined
      return {
        itemOf: (id) => {
          const index = idOf ? (positions ??= positionsIn(array)).get(id) : id
          return typeof index === 'number' && index in array ? array[index] : NONE
        },
        mapItems: (visit, earlier) =>
          array.map((item, index) =>
            item !== undefined && Object.is(item, earlier?.array[index])
              ? earlier!.results[index]
              : visit(item, idOf ? idOf(item) : index),
          ),
        array,
      }
    }
    if (source instanceof Map) {
      const items: Map<unknown, unknown> = source
      return {
        itemOf: (id) => items.get(id) ?? (items.has(id) ? items.get(id) : NONE),
        mapItems: (visit) => Array.from(items, ([id, item]) => visit(item, id)),
      }
    }
    if (Object.prototype.toString.call(source) === '[object Object]') {
      const items = source as Record<string, unknown>
      return {
        itemOf: (id) => (hasOwn(items, id) ? items[id as string] : NONE),
        mapItems: (visit) => Object.keys(items).map((id) => visit(items[id], id)),
        stringIds: true,
      }
    }
    let message = 'sameref: a collection must be a record, a Map or an array'
    if (DEV && process.env.NODE_ENV !== 'production') {
      message += `, but got ${describeValue(source)}. The first argument of createItemSelector must select the whole collection.`
    }
    throw new TypeError(message)
  }
}
