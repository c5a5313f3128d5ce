import { runFor } from '../checks/hook-monitor'
import type { Row, RowSelector, View } from '../engine/rows'
import { DEV } from '../support/env'
import { THREW, mapKeyOf } from '../support/values'
import { Group, Link, attach, detach, type Rows } from './group'
import type { Subscriber } from './subscriber'

/*
 * A selector that throws here counts as changed. Each subscriber then meets the error itself, unless
 * it is about to unmount.
 */

const valueOf = ({ selector, first }: Group, state: unknown): unknown => {
  try {
    return DEV && process.env.NODE_ENV !== 'production'
      ? runFor(first as Partial<Subscriber> | undefined, selector, state)
      : selector(state)
  } catch {
    return THREW
  }
}

const viewOn = ({ viewOf }: Rows, state: unknown): Rows['view'] => {
  try {
    return viewOf?.(state)
  } catch {
    return THREW
  }
}

const itemIn = (view: Rows['view'], id: unknown): unknown => {
  try {
    return view === THREW ? THREW : view?.itemOf(id)
  } catch {
    return THREW
  }
}

/** Where a selector has no view of its own, each state is a new view, and a row's item is its result. */
const createRows = ({ select, viewOf, sourcesOf }: Row): Rows => ({
  byId: new Map(),
  viewOf: sourcesOf
    ? undefined
    : (viewOf ?? ((state): View => ({ itemOf: (id) => select(state, id) }))),
  view: undefined,
})

/** The groups of one store. Each holds what its selector gave on the same state: the last one checked. */
export class Groups {
  private readonly plain = new Map<RowSelector, Group>()
  private readonly rows = new Map<unknown, Rows>()
  private round = 0
  /** During a check: the joined rows that read something which has changed, and whom to wake. */
  private joins: Group[] = []
  private due: Subscriber[] = []

  /** Brings every group to a new state, and gives the subscribers whose value has changed. */
  check(state: unknown): Subscriber[] {
    const due = (this.due = [])
    this.round++
    for (const group of this.plain.values()) this.update(group, state)
    for (const rows of this.rows.values()) if (rows.viewOf) this.checkRows(rows, state)
    // A row reads the state itself, and not the groups, so it is right whichever comes first. The
    // list grows as joins on joins are reached.
    for (const group of this.joins) {
      if (!group.first) continue
      this.update(group, state)
      this.followReads(group, state)
    }
    this.joins = []
    this.due = []
    return due
  }

  /** Puts a subscriber in its selector's group, on the state last checked. It may have read that. */
  enter(subscriber: Subscriber, state: unknown, hasRead: boolean): Group {
    const selector = subscriber.selector!
    const known = this.find(selector)
    const group = known ?? this.add(selector, state)
    attach(subscriber, group)
    if (!known) {
      group.selected = hasRead ? subscriber.selected : valueOf(group, state)
      if (group.reads) this.followReads(group, state)
    }
    return group
  }

  exit(link: Link): void {
    const emptied = detach(link)
    if (emptied) this.remove(emptied)
  }

  private update(group: Group, state: unknown): void {
    const selected = valueOf(group, state)
    if (Object.is(selected, group.selected) && selected !== THREW) return
    group.selected = selected
    for (let link = group.first; link; link = link.next) {
      const { reader } = link
      if (!reader) this.due.push(link as Subscriber)
      else if (reader.round !== this.round) {
        reader.round = this.round
        this.joins.push(reader)
      }
    }
  }

  private checkRows(rows: Rows, state: unknown): void {
    const before = rows.view
    const view = (rows.view = viewOn(rows, state))
    if (view === before && view !== THREW) return
    const isSameScope = view !== THREW && before !== THREW && view!.scope === before!.scope
    for (const group of rows.byId.values()) {
      const item = itemIn(view, group.id)
      if (isSameScope && Object.is(item, group.item) && item !== THREW) continue
      group.item = item
      this.update(group, state)
    }
  }

  /** Puts a joined row in the groups of what it reads now, and so on for the joins that those are. */
  private followReads(first: Group, state: unknown): void {
    const readers = [first]
    const unused: Link[] = []
    for (const reader of readers) {
      const before = reader.reads!
      const reads = reader.selector.sameref!.sourcesOf!(state, reader.id).map((source, index) => {
        let group = this.find(source)
        if (!group) {
          group = this.add(source, state)
          group.selected = valueOf(group, state)
          if (group.reads) readers.push(group)
        }
        return before[index]?.group === group ? before[index] : attach(new Link(reader), group)
      })
      reader.reads = reads
      unused.push(...before.filter((link, index) => link !== reads[index]))
    }
    for (const link of unused) this.exit(link)
  }

  private find(selector: RowSelector): Group | undefined {
    const row = selector.sameref
    return row ? this.rows.get(row.select)?.byId.get(mapKeyOf(row.id)) : this.plain.get(selector)
  }

  private add(selector: RowSelector, state: unknown): Group {
    const row = selector.sameref
    const group = new Group(selector, row?.id)
    if (!row) {
      this.plain.set(selector, group)
      return group
    }
    let rows = this.rows.get(row.select)
    if (!rows) {
      this.rows.set(row.select, (rows = createRows(row)))
      rows.view = viewOn(rows, state)
    }
    rows.byId.set(mapKeyOf(row.id), group)
    group.item = itemIn(rows.view, row.id)
    group.round = this.round
    if (row.sourcesOf) group.reads = []
    return group
  }

  /** Drops an empty group, and those that only it read. A chain of joins can be too long to recurse. */
  private remove(first: Group): void {
    const emptied = [first]
    for (const { selector, reads } of emptied) {
      const row = selector.sameref
      if (!row) {
        this.plain.delete(selector)
        continue
      }
      const { byId } = this.rows.get(row.select)!
      byId.delete(mapKeyOf(row.id))
      if (byId.size === 0) this.rows.delete(row.select)
      row.release?.(row.id)
      for (const link of reads ?? []) {
        const group = detach(link)
        if (group) emptied.push(group)
      }
    }
  }
}
