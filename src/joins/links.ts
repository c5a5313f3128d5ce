import type { RowSelector, View } from '../engine/rows'

/** For each collection that any row read, its view, and for each other selector, its value. */
export type Sources = Map<RowSelector, unknown>

/** What is checked once for all the rows that have this source. */
export const sharedPartOf = (source: RowSelector): RowSelector => source.sameref?.viewOf ?? source

/** The rows that read one source. Where that is a view: also the id that each read, and its item. */
interface Column {
  rows: number[]
  ids: unknown[]
  items: unknown[]
}

/**
 * What the rows of a list read, in flat arrays. Going through each row's own record is bound by
 * memory, and takes three times as long.
 */
export class Links {
  private readonly columns = new Map<RowSelector, Column>()
  /** How many rows it has been given. A row's earlier links stay, and at worst get it checked. */
  size = 0

  add(row: number, reads: readonly RowSelector[], sources: Sources): void {
    this.size++
    for (const read of reads) {
      const source = sharedPartOf(read)
      if (!this.columns.has(source)) this.columns.set(source, { rows: [], ids: [], items: [] })
      const { rows, ids, items } = this.columns.get(source)!
      rows.push(row)
      if (source === read) continue
      ids.push(read.sameref!.id)
      items.push((sources.get(source) as View).itemOf(read.sameref!.id))
    }
  }

  /** The rows that may have changed from one state to the next. None of the sources has thrown. */
  changedRows(before: Sources, now: Sources): Set<number> {
    const changed = new Set<number>()
    for (const [source, { rows, ids, items }] of this.columns) {
      if (Object.is(before.get(source), now.get(source))) continue
      const view = now.get(source) as View
      const isSameScope = ids.length > 0 && view.scope === (before.get(source) as View).scope
      if (!isSameScope) for (const row of rows) changed.add(row)
      for (let index = 0; index < ids.length; index++) {
        const item = view.itemOf(ids[index])
        if (Object.is(item, items[index])) continue
        items[index] = item
        changed.add(rows[index]!)
      }
    }
    return changed
  }
}

/** Gives nothing if one throws. A row meets that error itself, if it still makes the read. */
export function readSources(sources: Iterable<RowSelector>, state: unknown): Sources | undefined {
  try {
    return new Map([...sources].map((source) => [source, source(state)]))
  } catch {
    return undefined
  }
}
