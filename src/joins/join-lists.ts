import { hasExpired, withNewest, type Clock, type Used } from '../cache/clock'
import { stateIdOf } from '../cache/state-id'
import { closestOf, isEdit, listingOf, type Listing } from '../collections/listing'
import { LONG_LIST, mayOverlap, reuseList } from '../collections/lists'
import { carryOver } from '../collections/match'
import type { CollectionView, IdOf } from '../collections/views'
import { ReadIndex } from '../store/read-index'
import type { Reader } from '../store/source'
import type { Values } from '../support/values'
import type { Dependency, Run } from './dependencies'
import { follow } from './following'

interface Row extends Reader {
  readonly id: unknown
  position: number
  /** It has none until it is first renewed, and after it has been forgotten. */
  run: Run | undefined
  isDue: boolean
}

/** The rows of one version of the collection. A hole in that has none. */
interface List extends Used {
  readonly listing: Listing
  readonly rows: readonly Row[]
  results: unknown[]
  /** What the rows read, as of the state `checkedOn`. */
  readonly index: ReadIndex
  checkedOn: number
  /** The rows that are new, or that read something which has changed. */
  readonly due: Row[]
  /** Made when a lookup first needs it. */
  byId: Map<unknown, Row> | undefined
  /** What `.all` last returned for it. */
  returned: Values | undefined
}

export interface Join {
  readonly idOf: IdOf | undefined
  collectionOn(state: unknown): CollectionView
  /** A row's result, and its run unless that met a draft. The `known` run serves if it is still right. */
  renew(state: unknown, args: Values, isOfMany: boolean, known?: Run): [unknown, Run?]
  dependenciesOf(run: Run, state: unknown): Dependency | undefined
}

/**
 * What is behind a join's `.all`. A list has an index of what its rows read, which tells it the rows
 * to renew on a new state. The last few lists are kept, for stores that take turns, until they expire.
 */
export class JoinLists {
  private lists: List[] = []

  constructor(
    private readonly join: Join,
    private readonly clock: Clock,
  ) {}

  age(): void {
    this.lists = this.lists.filter((list) => !hasExpired(list, this.clock.generation))
  }

  /** The run that a list has for an id and its item. It may be for another state. */
  runFor(id: unknown, item: unknown, lists = this.lists): Run | undefined {
    for (const list of lists) {
      const run = rowIn(list, id)?.run
      if (run && Object.is(run.args[1], item)) return run
    }
    return undefined
  }

  forget(id: unknown): void {
    for (const list of this.lists) {
      const row = rowIn(list, id)
      if (row) markDue(list, row).run = undefined
    }
  }

  all(state: unknown): Values {
    const { collection, drafted } = this.join.collectionOn(state)
    const own = this.lists.find((list) => list.listing.version === collection.version)
    const list = own ?? this.create(listingOf(collection, this.lists[0]?.listing))
    list.usedIn = this.clock.generation
    if (list !== this.lists[0] && !drafted && !list.listing.drafted)
      this.lists = withNewest(list, this.lists, (other) => other !== list)
    if (list.checkedOn !== stateIdOf(state))
      for (const { reader } of list.index.check(state)) markDue(list, reader as Row)
    list.checkedOn = stateIdOf(state)
    if (list.returned && own && list.due.length === 0) return list.returned

    const results = this.renew(list, state)
    if (list.due.length > 0 || list.listing.drafted) return results
    const earlier = [list, ...this.lists].map((other) => other.returned)
    return (list.returned = reuseList(earlier, (list.results = results)))
  }

  /** Renews the due rows. After an error or a draft they all stay due, and the list as it was. */
  private renew(list: List, state: unknown): unknown[] {
    const { due, listing, index } = list
    const isLike = (other: List) => other !== list && mayOverlap(other.listing.items, listing.items)
    const others = this.lists.filter(isLike)
    const isOfMany = due.length > LONG_LIST && !listing.drafted
    const results = list.results.slice()
    let metDraft = listing.drafted
    for (const row of due) {
      const args = [row.id, listing.items[row.position]]
      const known = row.run ?? this.runFor(row.id, args[1], others)
      const [result, run] = this.join.renew(state, args, isOfMany, known)
      results[row.position] = result
      if (run) follow(index, row, this.join.dependenciesOf((row.run = run), state), state)
      else metDraft = true
    }
    if (!metDraft) for (const row of due.splice(0)) row.isDue = false
    return results
  }

  /** The list for an edit takes over from the one before. Any other starts afresh, and leaves that be. */
  private create(listing: Listing): List {
    const { items, ids } = listing
    const [closest, { matches, added }] = closestOf(this.lists, listing)
    const removed = (closest?.rows.length ?? 0) + added.length - items.length
    const isLike = !listing.drafted && !ids === !closest?.listing.ids
    const before = isLike && isEdit(listing, Math.max(added.length, removed)) ? closest : undefined
    const carried = carryOver(before?.rows, matches, items.length)
    const idOf = ids ? undefined : this.join.idOf
    const rows = items.map((item, position): Row => {
      const row = carried[position]
      // The id option makes an id from the item, so the row of an unchanged item has the right one.
      const id = !idOf ? (ids ? ids[position] : position) : row ? row.id : idOf(item)
      if (row && Object.is(row.id, id)) return row
      return { id, position, run: undefined, isDue: true, nextLink: undefined }
    })

    const { index = new ReadIndex(), checkedOn = 0, returned } = before ?? {}
    let byId = before?.byId
    const results = new Array<unknown>(items.length)
    const due: Row[] = []
    rows.forEach((row, position) => {
      if (row.isDue) due.push(row)
      else results[position] = before!.results[row.position]
      row.position = position
    })
    for (const row of before?.rows ?? []) {
      if (!row || rows[row.position] === row) continue
      follow(index, row, undefined, undefined)
      if (byId?.get(row.id) === row) byId.delete(row.id)
    }
    if (byId) for (const row of due) byId.set(row.id, row)
    // With a repeated id, the map may now have the wrong row for it, and is made again when needed.
    if (byId?.size !== rows.length) byId = undefined
    this.lists = this.lists.filter((other) => other !== before)
    return { listing, rows, results, index, checkedOn, due, byId, returned, usedIn: 0 }
  }
}

/** Of the rows with one id, it returns the first. */
function rowIn(list: List, id: unknown): Row | undefined {
  list.byId ??= new Map(list.rows.flatMap((row) => [[row.id, row] as const]).reverse())
  return list.byId.get(id)
}

function markDue(list: List, row: Row): Row {
  if (!row.isDue) list.due.push(row)
  row.isDue = true
  return row
}
