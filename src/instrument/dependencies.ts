import type { UnknownFunction, Values } from '../support/values'
import type { Read } from './events'

/** A dynamic or join selector's record of one call of `get`. */
export interface Dependency {
  readonly selector: UnknownFunction
  readonly args: Values | undefined
  readonly arg: unknown
  value: unknown
  next?: Dependency | undefined
}

export function readsIn(first: Dependency | undefined): Read[] {
  const reads: Read[] = []
  for (let read = first; read; read = read.next)
    reads.push({ selector: read.selector, args: read.args ?? [read.arg], value: read.value })
  return reads
}

interface Bindable {
  for?(id: unknown): { sameref?: { selectCollection?: UnknownFunction } } | undefined
}

interface CollectionWatcher {
  watcherOf(selectCollection: UnknownFunction): UnknownFunction
  isWatched(): boolean
}

/** A mounted row is not called while its dependencies are unchanged, so a check becomes one of them. */
export function withChecks(
  monitor: CollectionWatcher,
  first: Dependency | undefined,
  state: unknown,
): Dependency | undefined {
  let next = first
  for (let read = monitor.isWatched() ? first : undefined; read; read = read.next) {
    const row = read.args ? undefined : (read.selector as Bindable).for?.(read.arg)?.sameref
    const selector = row?.selectCollection && monitor.watcherOf(row.selectCollection)
    if (selector) next = { selector, args: [], arg: undefined, value: selector(state), next }
  }
  return next
}
