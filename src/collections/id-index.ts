import { Recent } from '../cache/recent'
import type { View } from '../engine/rows'
import { sameValues, type Values } from '../support/values'
import { ABSENT, type Collection } from './collection'
import { listingOf, type Listing } from './listing'

export type IdOf = (item: unknown) => unknown

interface Index {
  readonly listing: Listing
  readonly ids: Values
  readonly positions: Map<unknown, number>
}

/** Makes a function that gives the lookup for a collection. With `idOf`, arrays are read by id. */
export const createFinder = (
  idOf: IdOf | undefined,
): ((collection: Collection) => View['itemOf']) => {
  if (!idOf) return (collection) => collection.itemOf
  const indexes = new Recent<Collection, Index>()
  let last: Index | undefined

  const indexOf = (collection: Collection): Index => {
    const listing = listingOf(collection, last?.listing)
    const ids = listing.items.map((item) => idOf(item))
    // An edit leaves the ids as they were, and comparing them is cheaper than indexing them.
    let positions = last && sameValues(ids, last.ids) && last.positions
    if (!positions) {
      positions = new Map()
      for (let index = ids.length; index--;) positions.set(ids[index], index)
    }
    const index = { listing, ids, positions }
    return listing.drafted ? index : (last = indexes.set(collection, index))
  }

  return (collection) => {
    if (!collection.array) return collection.itemOf
    return (id) => {
      const { listing, positions } = indexes.get(collection) ?? indexOf(collection)
      const position = positions.get(id)
      return position !== undefined && position in listing.items ? listing.items[position] : ABSENT
    }
  }
}
