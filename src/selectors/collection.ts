import { DEV } from '../support/env'
import { describeValue } from '../support/errors'
import { NONE, hasOwn, sameValues, type Values } from '../support/values'

/** One way to read a record, a Map or an array. */
export interface Collection {
  /** The item with this id, or `NONE`. */
  get(id: unknown): unknown
  /** Calls `visit` for each item, in order, and gives the results. */
  map(visit: (item: unknown, id: unknown) => unknown): unknown[]
  /** True for a record, where `1` and `"1"` are one id. */
  stringIds?: boolean
}

/** Makes a function that reads collections. With `idOf`, it finds an array's items by id. */
export function createCollectionReader(
  idOf: ((item: unknown) => unknown) | undefined,
): (source: unknown) => Collection {
  let lastIds: Values = []
  let lastPositions = new Map<unknown, number>()

  function readById(items: Values, ids: Values): Collection {
    // An edit leaves the ids as they were, and comparing them is cheaper than indexing them.
    if (!sameValues(ids, lastIds)) {
      lastIds = ids
      lastPositions = new Map()
      for (let index = ids.length; index--;) lastPositions.set(ids[index], index)
    }
    const positions = lastPositions
    return {
      get(id) {
        const index = positions.get(id)
        return index === undefined ? NONE : items[index]
      },
      map: (visit) => items.map((item, index) => visit(item, ids[index])),
    }
  }

  return (source) => {
    if (Array.isArray(source)) {
      const items: Values = source
      if (idOf)
        return readById(
          items,
          items.map((item) => idOf(item)),
        )
      return {
        get: (index) => (typeof index === 'number' && index in items ? items[index] : NONE),
        map: (visit) => items.map(visit),
      }
    }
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
