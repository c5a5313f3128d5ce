import { selectorOf, type Row, type RowSelector } from '../engine/rows'
import { probe, type RowMonitor } from '../instrument/probe'
import type { UnknownFunction } from '../support/values'

type Methods = Record<'all' | 'recomputations' | 'forget' | 'resultFunc', UnknownFunction>

/** Puts an item, join or group selector together. `rowInfo` is what its rows expose to a store's loop. */
export const rowSelector = (
  lookUp: (state: unknown, id: unknown) => unknown,
  methods: Methods,
  rowInfo: Omit<Row, 'select' | 'id'>,
  caches: { clear(): void }[],
  monitor?: RowMonitor,
): UnknownFunction => {
  const select = monitor?.wrapLookup(lookUp) ?? lookUp
  function bindTo(id: unknown): RowSelector {
    if (arguments.length > 1) probe?.gotExtraArguments(select)
    return selectorOf({ select, id, ...rowInfo })
  }
  const clear = (): void => caches.forEach((cache) => cache.clear())
  return Object.assign(select, methods, monitor?.wrapMethods(methods), { clear, for: bindTo })
}
