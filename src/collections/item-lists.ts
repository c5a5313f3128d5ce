import { hasExpired, withNewest, type Clock, type Used } from '../cache/clock'
import type { Values } from '../support/values'
import { ABSENT } from './collection'
import type { ItemRows, Scope } from './item-rows'
import { LONG_LIST, mayOverlap, overlaps, reuseList } from './lists'
import type { CollectionView, IdOf } from './views'

interface List extends Used {
  readonly results: Values
  /** What `.all` returned: a copy of those, since a caller may sort it in place. */
  readonly returned: Values
  readonly scope: Scope
  readonly items: Values
  readonly ids: Values
  readonly idOf: IdOf | undefined
  /** The rows of a long list that is all new are stored only once something may need them. */
  isDeferred: boolean
}

export interface ItemView extends CollectionView<Scope> {
  /** The result of `.all`, and its list if that is deferred. They are released with this view. */
  results?: Values
  list?: List
  /** Whether the rows of deleted items have been released. That is done once for each view. */
  isSwept?: boolean
}

/** The cache of an item selector's `.all`. */
export class ItemLists {
  /** The last list, and a few deferred ones before it. Those may be other stores'. */
  private lists: List[] = []
  /** The view that lookups are ready for. */
  private ready: ItemView | undefined = undefined
  private agedOn = 0
  private agedIn = 0

  constructor(
    readonly rows: ItemRows,
    private readonly clock: Clock,
  ) {}

  all(view: ItemView, givenIdOf: IdOf | undefined): Values {
    const { rows, lists } = this
    const { scope } = view
    if (view.list !== lists[0]) this.store(view.list)
    if (view.results) return view.results

    const [items, ownIds] = view.collection.listItems()
    const idOf = ownIds ? undefined : givenIdOf
    const isLong = items.length > LONG_LIST && !rows.compares
    // Storing a deferred list is slow, so it is done only where this one could reuse its rows.
    const related = lists.filter((list) =>
      isLong
        ? list.scope === scope && mayOverlap(list.items, items, !ownIds && !idOf)
        : list.isDeferred && overlaps(list.items, items),
    )
    const isDeferred = isLong && related.length === 0
    for (const list of related) this.store(list)

    const last = lists[0]?.idOf === idOf && !view.drafted ? lists[0] : undefined
    const [ids, results] = [new Array<unknown>(items.length), new Array<unknown>(items.length)]
    const { drafts } = rows
    for (let index = 0; index < items.length; index++) {
      const item = items[index]
      if (item === undefined && !(index in items)) continue
      const isInPlace =
        !!last && Object.is(last.items[index], item) && (item !== undefined || index in last.ids)
      let id = ownIds ? ownIds[index] : index
      // The id option makes an id from the item, so a known item still has the same id.
      const stored = idOf && !isInPlace && !view.drafted && scope.byItem.get(item as object)
      if (idOf) id = isInPlace ? last.ids[index] : stored ? stored.id : idOf(item)
      const isKept = isInPlace && last.scope === scope && Object.is(last.ids[index], id)
      ids[index] = id
      if (isKept) results[index] = last.results[index]
      else results[index] = stored ? stored.result : rows.resultOf(view, item, id, isDeferred)
    }
    if (view.drafted || rows.drafts > drafts) return results

    const earlier = lists.map((list) => list.returned)
    const returned = reuseList(earlier, results)
    const usedIn = this.clock.generation
    const list = { results, returned, scope, items, ids, idOf, isDeferred, usedIn }
    this.lists = withNewest<List>(list, lists, (old) => old.isDeferred)
    if (isDeferred) [view.list, this.ready] = [list, undefined]
    return (view.results = rows.anchor(returned, scope))
  }

  /**
   * Before a lookup: stores the deferred rows, so that it finds them, and releases those of deleted
   * items. A short list with such an item is released too. A long one is left to expire.
   */
  prepare(view: ItemView): void {
    if (view === this.ready || view.drafted) return
    for (const list of [...this.lists].reverse()) this.store(list)
    this.store(view.list)
    this.ready = view
    if (view.isSwept) return
    view.isSwept = true
    this.rows.releaseDeleted(view)
    const isDeleted = (id: unknown): boolean => view.itemOf(id) === ABSENT
    this.lists = this.lists.filter(({ ids }) => ids.length > LONG_LIST || !ids.some(isDeleted))
  }

  /** Once in a generation: what this view still has counts as used, and all else can expire. */
  age(view: ItemView, stateId: number): void {
    if (stateId === this.agedOn || view.drafted) return
    this.rows.age(view, (this.agedOn = stateId))
    const { generation } = this.clock
    if (generation === this.agedIn) return
    this.agedIn = generation
    for (const list of this.lists) if (list.returned === view.results) list.usedIn = generation
    // The items of the last list may still be in the state, so its rows are stored before it expires.
    if (this.lists[0] && hasExpired(this.lists[0], generation)) this.store(this.lists[0])
    this.lists = this.lists.filter((list) => !hasExpired(list, generation))
    if (view !== this.ready) this.ready = undefined
  }

  forget(view: ItemView): void {
    this.prepare(view)
    this.lists = []
    view.results = undefined
  }

  private store(list: List | undefined): void {
    if (!list?.isDeferred) return
    list.isDeferred = false
    list.ids.forEach((id, at) => this.rows.store(list.scope, list.items[at], id, list.results[at]))
  }
}
