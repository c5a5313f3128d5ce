import type { RowSelector, View } from '../engine/rows'
import { probe } from '../instrument/probe'
import { THREW, mapKeyOf, type UnknownFunction } from '../support/values'
import { Source, attach, detach, type JoinedRow, type Link } from './source'
import type { Subscriber } from './subscriber'

/** The sources that are rows of one selector. */
interface Rows {
  readonly byId: Map<unknown, Source>
  /** Joined rows have none. */
  readonly viewOf: ((state: unknown) => View) | undefined
  /** The view on the state last checked. */
  view: View | typeof THREW | undefined
}

/** A selector that throws counts as changed. Each reader then gets the error itself, if it still reads it. */
const attempt = <In, Out>(read: (input: In) => Out, input: In): Out | typeof THREW => {
  try {
    return read(input)
  } catch {
    return THREW
  }
}

const valueOf = ({ selector, first }: Source, state: unknown): unknown =>
  attempt(probe ? (state) => probe!.runFor(first, selector, state) : selector, state)

const itemIn = (view: Rows['view'], id: unknown): unknown =>
  view === THREW ? THREW : view && attempt(view.itemOf, id)

/** Where a selector has no view of its own, each state is a new view, and a row's item is its result. */
const plainView = (select: UnknownFunction, state: unknown): View => ({
  itemOf: (id) => select(state, id),
})

const rowOf = (source: Source): JoinedRow | undefined => source.selector.sameref

/**
 * Who reads what. It finds the readers that a new state affects, and looks at each thing that is read
 * once, however many read it. A store's loop has one for its subscribers, and a join's `.all` for its
 * rows. It holds only what is read now: a source goes with its last reader.
 */
export class ReadIndex {
  private readonly plain = new Map<unknown, Source>()
  private readonly rows = new Map<UnknownFunction, Rows>()
  /** During a check: the joined rows that read something which has changed, and the other readers. */
  private readonly queue = new Set<Source>()
  private affected: Link[] = []

  /** A store's index keeps the runs of its joined rows from expiring. */
  constructor(readonly isMounted = false) {}

  /** Brings every source to a new state, and returns the links to those whose value has changed. */
  check(state: unknown): Link[] {
    const affected = (this.affected = [])
    for (const source of this.plain.values()) this.update(source, state)
    for (const rows of this.rows.values()) if (rows.viewOf) this.checkRows(rows, state)
    // A row reads the state itself, and not the sources, so it is right whichever comes first. The
    // queue grows as joins on joins are reached.
    for (const source of this.queue) {
      if (!source.first) continue
      this.update(source, state)
      rowOf(source)!.follow!(this, source, state)
    }
    if (this.queue.size > 0) this.queue.clear()
    this.affected = []
    return affected
  }

  /** Makes a subscriber a reader of its selector, on the state last checked. With `hasRead`, it has the value. */
  enter(subscriber: Subscriber, state: unknown, hasRead: boolean): Source {
    const selector = subscriber.selector!
    const known = this.find(selector)
    const source = known ?? this.add(selector, state)
    attach(subscriber, source)
    if (known) return known
    source.selected = hasRead ? subscriber.selected : valueOf(source, state)
    rowOf(source)?.follow?.(this, source, state)
    return source
  }

  exit(link: Link): void {
    const unread = detach(link)
    if (unread) this.remove(unread)
  }

  private update(source: Source, state: unknown): void {
    const selected = valueOf(source, state)
    if (Object.is(selected, source.selected) && selected !== THREW) return
    source.selected = selected
    for (let link = source.first; link; link = link.next) {
      if (link.reader instanceof Source) this.queue.add(link.reader)
      else this.affected.push(link)
    }
  }

  private checkRows(rows: Rows, state: unknown): void {
    const before = rows.view
    const view = (rows.view = attempt(rows.viewOf!, state))
    if (view === before && view !== THREW) return
    const isSameScope = view !== THREW && before !== THREW && view.scope === before!.scope
    for (const source of rows.byId.values()) {
      const item = itemIn(view, source.id)
      if (isSameScope && Object.is(item, source.item) && item !== THREW) continue
      source.item = item
      this.update(source, state)
    }
  }

  find(selector: RowSelector): Source | undefined {
    const row = selector.sameref
    return row ? this.findRow(row.select, row.id) : this.plain.get(selector)
  }

  findRow(select: UnknownFunction, id: unknown): Source | undefined {
    return this.rows.get(select)?.byId.get(mapKeyOf(id))
  }

  add(selector: RowSelector, state: unknown): Source {
    const row: JoinedRow | undefined = selector.sameref
    const source = new Source(selector, row?.id)
    if (row && !this.rows.has(row.select)) {
      const viewOf = row.follow ? undefined : (row.viewOf ?? plainView.bind(null, row.select))
      this.rows.set(row.select, { byId: new Map(), viewOf, view: viewOf && attempt(viewOf, state) })
    }
    const rows = row && this.rows.get(row.select)
    ;(rows?.byId ?? this.plain).set(row ? mapKeyOf(row.id) : selector, source)
    source.item = itemIn(rows?.view, row?.id)
    return source
  }

  /** Drops a source that nobody reads, and those that only it read. A chain can be too long to recurse. */
  private remove(first: Source): void {
    const unread = [first]
    for (const source of unread) {
      const row = source.selector.sameref
      const sources = row ? this.rows.get(row.select)!.byId : this.plain
      sources.delete(row ? mapKeyOf(row.id) : source.selector)
      if (row && sources.size === 0) this.rows.delete(row.select)
      if (source.run) source.run.mounted--
      for (let link = source.nextLink; link; link = link.nextLink) {
        const next = detach(link)
        if (next) unread.push(next)
      }
    }
  }
}
