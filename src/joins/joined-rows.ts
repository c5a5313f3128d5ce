import { mutationCheckOf } from '../checks/collection-checks'
import { selectorOf, type RowSelector } from '../engine/rows'
import { DEV } from '../support/env'
import { THREW, type UnknownFunction } from '../support/values'
import { MAX_READS, type Run, type RunRead } from './dynamic-reads'

/*
 * A mounted row of a dynamic selector tells the store's loop what it read. The loop then checks a
 * collection once for all rows, and visits a row only when one of its reads has changed.
 */

/** For a row whose reads the loop cannot check more cheaply than the row does. */
export const EVERY_STATE: readonly RowSelector[] = [(state) => state]

/** A selector of the state alone that gives what a read did, if the loop can check it cheaply. */
function sourceOf({ selector, args, value }: RunRead): RowSelector | undefined {
  if (value === THREW || args.length > 1) return undefined
  if (args.length === 0) return selector
  const row = (selector as { for?: (id: unknown) => RowSelector }).for?.(args[0])
  return row?.sameref?.viewOf || row?.sameref?.sourcesOf ? row : undefined
}

/** What has to be followed for a row of `select` that made this run. */
export function sourcesIn(run: Run | undefined, select: object): readonly RowSelector[] {
  if (!run || run.reads.length > MAX_READS) return EVERY_STATE
  const sources = run.reads.map(sourceOf) as RowSelector[]
  return sources.every(Boolean) ? withChecks(sources, select) : EVERY_STATE
}

/** With `mutationCheck` on, each collection is also looked into on every state. */
export function withChecks(sources: RowSelector[], select: object): RowSelector[] {
  if (DEV && process.env.NODE_ENV !== 'production') {
    for (const { sameref: row } of [...sources]) {
      const check = row?.selectCollection && mutationCheckOf(select, row.selectCollection)
      if (check) sources.push(check)
    }
  }
  return sources
}

/** Makes the `.for(id)` of a dynamic selector. It keeps each mounted row's last run in `mounted`. */
export function createRowBinder(
  select: UnknownFunction,
  mounted: Map<unknown, Run>,
  /** What a row read, once it has been called on this state. */
  readsOf: (state: unknown, id: unknown) => { run?: Run; sources: readonly RowSelector[] },
): (id: unknown) => RowSelector {
  function sourcesOf(state: unknown, id: unknown): readonly RowSelector[] {
    try {
      select(state, id)
      const { run, sources } = readsOf(state, id)
      if (run) mounted.set(id, run)
      else mounted.delete(id)
      return sources
    } catch {
      return EVERY_STATE
    }
  }
  const release = (id: unknown): void => void mounted.delete(id)
  return (id) => selectorOf({ select, id, sourcesOf, release })
}
