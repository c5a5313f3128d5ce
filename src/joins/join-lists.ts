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
  /** It has none until it is first computed, and after it has been forgotten. */
  run: Run | undefined
  isDirty: boolean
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
  readonly dirty: Row[]
  /** Made when a lookup first needs it. */
  byId: Map<unknown, Row> | undefined
  /** What `.all` last returned for it. */
  returned: Values | undefined
}

export interface Join {
  readonly idOf: IdOf | undefined
  collectionOn(state: unknown): CollectionView
  /** A row's result, and its run unless that read a draft. The `known` run is reused if it is still right. */
  refresh(state: unknown, args: Values, isBulk: boolean, known?: Run): [unknown, Run?]
  dependenciesOf(run: Run, state: unknown): Dependency | undefined
}

/**
 * The cache of a join's `.all`. A list has an index of what its rows read, which finds the rows to
 * refresh on a new state. The last few lists are kept, for stores that take turns, until they expire.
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
      if (row) markDirty(list, row).run = undefined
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
      for (const { reader } of list.index.check(state)) markDirty(list, reader as Row)
    list.checkedOn = stateIdOf(state)
    if (list.returned && own && list.dirty.length === 0) return list.returned

    const results = this.refresh(list, state)
    if (list.dirty.length > 0 || list.listing.drafted) return results
    const earlier = [list, ...this.lists].map((other) => other.returned)
    return (list.returned = reuseList(earlier, (list.results = results)))
  }

  /** Refreshes the dirty rows. After an error or a draft they all stay dirty, and the list is unchanged. */
  private refresh(list: List, state: unknown): unknown[] {
    const { dirty, listing, index } = list
    const isLike = (other: List) => other !== list && mayOverlap(other.listing.items, listing.items)
    const others = this.lists.filter(isLike)
    const isBulk = dirty.length > LONG_LIST && !listing.drafted
    const results = list.results.slice()
    let sawDraft = listing.drafted
    for (const row of dirty) {
      const args = [row.id, listing.items[row.position]]
      const known = row.run ?? this.runFor(row.id, args[1], others)
      const [result, run] = this.join.refresh(state, args, isBulk, known)
      results[row.position] = result
      if (run) follow(index, row, this.join.dependenciesOf((row.run = run), state), state)
      else sawDraft = true
    }
    if (!sawDraft) for (const row of dirty.splice(0)) row.isDirty = false
    return results
  }

  /** After an edit, the new list takes the old one's rows and index, and replaces it. Otherwise both stay. */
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
      return { id, position, run: undefined, isDirty: true, nextLink: undefined }
    })

    const { index = new ReadIndex(), checkedOn = 0, returned } = before ?? {}
    let byId = before?.byId
    const results = new Array<unknown>(items.length)
    const dirty: Row[] = []
    rows.forEach((row, position) => {
      if (row.isDirty) dirty.push(row)
      else results[position] = before!.results[row.position]
      row.position = position
    })
    for (const row of before?.rows ?? []) {
      if (!row || rows[row.position] === row) continue
      follow(index, row, undefined, undefined)
      if (byId?.get(row.id) === row) byId.delete(row.id)
    }
    if (byId) for (const row of dirty) byId.set(row.id, row)
    // With a repeated id, the map may now have the wrong row for it, and is made again when needed.
    if (byId?.size !== rows.length) byId = undefined
    this.lists = this.lists.filter((other) => other !== before)
    return { listing, rows, results, index, checkedOn, dirty, byId, returned, usedIn: 0 }
  }
}

/** Of the rows with one id, it returns the first. */
function rowIn(list: List, id: unknown): Row | undefined {
  list.byId ??= new Map(list.rows.flatMap((row) => [[row.id, row] as const]).reverse())
  return list.byId.get(id)
}

function markDirty(list: List, row: Row): Row {
  if (!row.isDirty) list.dirty.push(row)
  row.isDirty = true
  return row
}
