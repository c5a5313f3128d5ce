import type { Memo } from '../engine/memo'
import { selectorOf, type RowSelector } from '../engine/rows'
import { THREW, type UnknownFunction } from '../support/values'
import { MAX_READS, type Run, type RunRead } from './dynamic-reads'

/*
 * A mounted row of a dynamic selector tells the store's loop what it read. The loop then checks a
 * collection once for all rows, and visits a row only when one of its reads has changed.
 */

/** For a row whose reads the loop cannot check more cheaply than the row does. */
const EVERY_STATE: readonly RowSelector[] = [(state) => state]

/** A selector of the state alone that gives what a read did, if the loop can check it cheaply. */
function sourceOf({ selector, args, value }: RunRead): RowSelector | undefined {
  if (value === THREW || args.length > 1) return undefined
  if (args.length === 0) return selector
  const row = (selector as { for?: (id: unknown) => RowSelector }).for?.(args[0])
  return row?.sameref?.viewOf || row?.sameref?.sourcesOf ? row : undefined
}

/** What the loop has to follow for a row that made this run. A row that throws has made none. */
export function sourcesIn(run: Run | undefined): readonly RowSelector[] {
  if (!run || run.reads.length > MAX_READS) return EVERY_STATE
  const sources = run.reads.map(sourceOf)
  return sources.includes(undefined) ? EVERY_STATE : (sources as RowSelector[])
}

/** Makes the `.for(id)` of a dynamic selector. It keeps each mounted row's last run in `mounted`. */
export function createRowBinder(
  select: UnknownFunction,
  memo: Memo<Run>,
  mounted: Map<unknown, Run>,
): (id: unknown) => RowSelector {
  function sourcesOf(state: unknown, id: unknown): readonly RowSelector[] {
    try {
      select(state, id)
      const run = memo.cache.findEntry(memo.keyFor(state, [id]))?.inputs
      if (run) mounted.set(id, run)
      return sourcesIn(run)
    } catch {
      return EVERY_STATE
    }
  }
  const release = (id: unknown): void => void mounted.delete(id)
  return (id) => selectorOf({ select, id, sourcesOf, release })
}
