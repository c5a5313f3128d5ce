import { statesSoFar } from '../cache/state-id'
import { isDraft } from '../support/drafts'
import type { Values } from '../support/values'
import { DRAFTED, type Collection } from './collection'
import { mayOverlap } from './lists'
import { matchItems, newPositions, type Match } from './match'

/** How one version of a collection differs from another. */
export interface Difference {
  readonly matches: readonly Match[]
  /** The positions of the other items. */
  readonly added: readonly number[]
}

/**
 * One version's items in order. It does not hold the collection itself: other selectors' results are
 * cached under that, and would stay alive with it.
 */
export interface Listing {
  /** That of its collection. */
  readonly version: number
  readonly items: Values
  /** The id of each item, unless they are an array's. */
  readonly ids: Values | undefined
  /** Whether the collection or any item is a draft. Nothing that is made from it may then be kept. */
  drafted: boolean
  /** The last diff. Selectors on one collection mostly compare the same two versions, so they share it. */
  lastCompared: { version: number | undefined; difference: Difference } | undefined
}

/** The listings made since the last new state. To last longer, a listing must be held by a selector. */
let listings = /* @__PURE__ */ new WeakMap<Collection, Listing>()
let listedSince = 0

/** With no version `before`, every item is new. */
export const differenceOf = (before: Listing | undefined, after: Listing): Difference => {
  if (!after.lastCompared || after.lastCompared.version !== before?.version) {
    const matches = matchItems(before?.items ?? [], after.items)
    const difference = { matches, added: newPositions(matches, after.items.length) }
    after.lastCompared = { version: before?.version, difference }
  }
  return after.lastCompared.difference
}

/**
 * Lists a version once for all the selectors that read it. `before` is an earlier listing without
 * drafts, if the caller has one: only the items that are new since then need to be looked at.
 */
export const listingOf = (collection: Collection, before?: Listing): Listing => {
  const { version } = collection
  if (before?.version === version) return before
  if (listedSince !== statesSoFar()) [listings, listedSince] = [new WeakMap(), statesSoFar()]
  const known = listings.get(collection)
  if (known) return known

  const [items, ids] = collection.listItems()
  const listing = { version, items, ids, drafted: true, lastCompared: undefined }
  if (version === DRAFTED) return listing
  listing.drafted = differenceOf(before, listing).added.some((index) => isDraft(items[index]))
  if (!listing.drafted) listings.set(collection, listing)
  return listing
}

/** Returns the candidate whose listing lacks the fewest of this listing's items, and that diff. */
export function closestOf<Made extends { listing: Listing }>(
  candidates: readonly Made[],
  listing: Listing,
): [closest: Made | undefined, difference: Difference] {
  let [closest] = candidates
  let least = differenceOf(closest?.listing, listing)
  for (const other of candidates.slice(1)) {
    if (least.added.length <= 1 || !mayOverlap(other.listing.items, listing.items)) continue
    const difference = differenceOf(other.listing, listing)
    if (difference.added.length < least.added.length) [closest, least] = [other, difference]
  }
  return [closest, least]
}

/** Whether so few items are new that this is an edit of the other version, and not another store's. */
export const isEdit = ({ items }: Listing, added: number): boolean =>
  added <= Math.max(1, items.length / 8)
