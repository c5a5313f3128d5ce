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
  get(id: unknown): unknown
  /** Gives each item's result, in order: from `visit`, or for an array, from `earlier` where the item stayed in place. */
  map(visit: (item: unknown, id: unknown) => unknown, earlier?: Listing): unknown[]
  /** The items, if they are an array. */
  array?: Values
  /** True for a record, where `1` and `"1"` are one id. */
  stringIds?: boolean
}

/** Makes a function that reads collections. With `idOf`, it finds an array's items by id. */
export function createCollectionReader(
  idOf: ((item: unknown) => unknown) | undefined,
): (source: unknown) => Collection {
  let lastIds: Values = []
  let lastPositions = new Map<unknown, number>()

  function positionsIn(array: Values): Map<unknown, number> {
    const ids = array.map((item) => idOf!(item))
    // An edit leaves the ids as they were, and comparing them is cheaper than indexing them.
    if (!sameValues(ids, lastIds)) {
      lastIds = ids
      lastPositions = new Map()
      for (let index = ids.length; index--;) lastPositions.set(ids[index], index)
    }
    return lastPositions
  }

  function readArray(array: Values): Collection {
    let positions: Map<unknown, number> | undefined
    return {
      array,
      get(id) {
        const index = idOf ? (positions ??= positionsIn(array)).get(id) : id
        return typeof index === 'number' && index in array ? array[index] : NONE
      },
      map: (visit, earlier) =>
        array.map((item, index) =>
          item !== undefined && Object.is(item, earlier?.array[index])
            ? earlier!.results[index]
            : visit(item, idOf ? idOf(item) : index),
        ),
    }
  }

  return (source) => {
    if (Array.isArray(source)) return readArray(source)
    if (source instanceof Map) {
      const items: Map<unknown, unknown> = source
      return {
        get: (id) => items.get(id) ?? (items.has(id) ? items.get(id) : NONE),
        map: (visit) => Array.from(items, ([id, item]) => visit(item, id)),
      }
    }
    if (Object.prototype.toString.call(source) === '[object Object]') {
      const items = source as Record<string, unknown>
      return {
        get: (id) => (hasOwn(items, id) ? items[id as string] : NONE),
        map: (visit) => Object.keys(items).map((id) => visit(items[id], id)),
        stringIds: true,
      }
    }
    const detail =
      DEV && process.env.NODE_ENV !== 'production'
        ? `, but got ${describeValue(source)}. The first argument of createItemSelector must select the whole collection.`
        : ''
    throw new TypeError(`sameref: a collection must be a record, a Map or an array${detail}`)
  }
}
