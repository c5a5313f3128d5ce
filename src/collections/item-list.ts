import { hold, sameValues, type Held, type Values } from '../support/values'
import type { IdOf } from './id-index'
import type { ResultOf } from './item-results'
import type { ItemView } from './item-view'
import { differenceOf, listingOf, type Listing } from './listing'

/** The last list of results, and what it was made from. */
interface LastRun {
  listing: Listing
  scopeId: number
  /** The array that was given out. */
  listed: Values
  /** A copy, in case a caller sorts that one in place. */
  results: Values
}

/** Whether two lists are the same, holes included. */
export const sameList = (a: Values, b: Values): boolean =>
  sameValues(a, b) && (!a.includes(undefined) || `${Object.keys(a)}` === `${Object.keys(b)}`)

export const idAt = ({ items, ids }: Listing, index: number, idOf: IdOf | undefined): unknown =>
  ids ? ids[index] : idOf ? idOf(items[index]) : index

/** What was known of each item that is still there under the same id, at its new position. The rest are holes. */
export const carryOver = <Row>(
  before: Listing | undefined,
  rows: readonly Row[] | undefined,
  listing: Listing,
  idOf: IdOf | undefined,
): Row[] => {
  const { items, ids } = listing
  if (before === listing) return rows!.slice()
  const carried = Array<Row>(items.length)
  if (!before || !before.ids !== !ids) return carried
  for (const [from, to, length] of differenceOf(before, listing).matches) {
    for (let old = from, index = to; index < to + length; old++, index++) {
      const hasSameId = ids ? Object.is(ids[index], before.ids![old]) : idOf || old === index
      // An `undefined` may have been matched with a hole, which has no row.
      if (hasSameId && items[index] !== undefined) carried[index] = rows![old]!
    }
  }
  return carried
}

/** Makes the function behind `.all`. It gives its last array again while no element changes. */
export const createLister = (
  resultOf: ResultOf,
  idOf: IdOf | undefined,
): ((state: unknown, view: ItemView) => Values) => {
  // Only the arrays that were given out keep the last run alive, or it would keep the results of
  // items that have left. One object is reused for it, since each WeakRef lasts until the task ends.
  const runs = new WeakMap<Values, LastRun>()
  let lastRun: Held<LastRun> | undefined

  return (state, view) => {
    if (view.listed) return view.listed
    const { collection, scope } = view
    const last = lastRun?.deref()
    const listing = listingOf(collection, last?.listing)
    const { items } = listing
    const before = last?.scopeId === scope.id ? last : undefined
    const results = carryOver(before?.listing, before?.results, listing, idOf)
    for (let index = 0; index < items.length; index++) {
      if (index in results || !(index in items)) continue
      results[index] = resultOf(state, view, items[index], idAt(listing, index, idOf))
    }
    if (view.drafted || listing.drafted) return results

    const all = last && sameList(last.listed, results) ? last.listed : results
    const run = Object.assign(last ?? {}, {
      scopeId: scope.id,
      listing,
      listed: all,
      results: results.slice(),
    })
    if (!last) lastRun = hold(run)
    runs.set(all, run)
    view.listed = all
    return all
  }
}
