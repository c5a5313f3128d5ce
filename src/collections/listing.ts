import { Recent } from '../cache/recent'
import { isDraft } from '../support/drafts'
import type { Values } from '../support/values'
import type { Collection } from './collection'
import { matchItems, newPositions, type Match } from './match'

/** How one version of a collection differs from another. */
export interface Difference {
  readonly matches: readonly Match[]
  /** The positions of the other items. */
  readonly added: readonly number[]
}

/**
 * One version's items in order. It does not hold the version, which would keep other selectors'
 * results alive, and they later versions.
 */
export interface Listing {
  readonly number: number
  readonly items: Values
  /** The id of each item, unless they are an array's. */
  readonly ids: Values | undefined
  /** Whether the collection or any item is a draft. Nothing that is made from it may then be kept. */
  drafted: boolean
  /** The selectors on one collection mostly come from the same version, and share this. */
  lastCompared: { number: number | undefined; difference: Difference } | undefined
}

const listings = /* @__PURE__ */ new Recent<Collection, Listing>()
let count = 0

/** With no version `before`, every item is new. */
export const differenceOf = (before: Listing | undefined, after: Listing): Difference => {
  if (!after.lastCompared || after.lastCompared.number !== before?.number) {
    const matches = matchItems(before?.items ?? [], after.items)
    const difference = { matches, added: newPositions(matches, after.items.length) }
    after.lastCompared = { number: before?.number, difference }
  }
  return after.lastCompared.difference
}

/**
 * Lists a version once for all the selectors that read it. `before` is an earlier listing without
 * drafts, if the caller has one: only the items that are new since then need to be looked at.
 */
export const listingOf = (collection: Collection, before?: Listing): Listing => {
  const known = listings.get(collection)
  if (known) return known
  const [items, ids] = collection.listItems()
  const listing: Listing = { number: ++count, items, ids, drafted: true, lastCompared: undefined }
  if (collection.drafted) return listing
  listing.drafted = differenceOf(before, listing).added.some((index) => isDraft(items[index]))
  return listing.drafted ? listing : listings.set(collection, listing)
}
