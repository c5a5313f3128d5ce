import type { Row } from '../record/rows'

/**
 * The counts and times of one selector, over all its instances.
 *
 * @example
 * const missing: SelectorReport[] = createInspector()
 *   .report()
 *   .filter(({ hitRate }) => hitRate < 0.5)
 */
export interface SelectorReport {
  name: string
  /** `file:line`, where the plugin gave one. */
  place?: string
  calls: number
  recomputations: number
  /** Recomputations that returned a new reference for equal data. */
  wasted: number
  /** The share of calls that did not recompute, from 0 to 1. */
  hitRate: number
  /** Time in the compute function. */
  timeMs: number
  wastedMs: number
  /** The number of keys with a result at hand. */
  cacheSize: number
}

/**
 * The counts and times of one `useSelector` or `connect` in the source.
 *
 * @example
 * const busy: HookReport[] = createInspector()
 *   .hooks()
 *   .filter(({ renders }) => renders > 100)
 */
export interface HookReport {
  name: string
  /** These two come from the plugin. */
  component: string | undefined
  place: string | undefined
  /** How many components have it now. For `connect`: the most that it rendered at once. */
  mounted: number
  /** How often its selector or `mapStateToProps` ran, and for how long in all. */
  runs: number
  timeMs: number
  /** The renders that it caused, and those of them that were for an equal value. */
  renders: number
  wastedRenders: number
  /** The measured time of those renders, with all that rendered below them. */
  renderMs: number
  /** The renders among all those in which React changed no DOM. */
  needlessRenders: number
}

export function reportSelector(row: Row): SelectorReport {
  const { name, place, calls, runs, wasted, wastedMs } = row
  return {
    name,
    ...(place && { place }),
    calls,
    recomputations: runs.runs,
    wasted,
    hitRate: calls > runs.runs ? 1 - runs.runs / calls : 0,
    timeMs: runs.ms,
    wastedMs,
    cacheSize: row.cacheSize(),
  }
}

/** A connected component is listed once it has re-rendered for the store, or taken any time. */
export const isListedHook = ({ kind, renders, runs }: Row): boolean =>
  kind === 'hook' || (kind === 'connect' && renders + runs.ms > 0)

export const reportHook = (row: Row): HookReport => ({
  name: row.name,
  component: row.definition.site?.name,
  place: row.place,
  mounted: row.kind === 'hook' ? row.hook!.mounted : row.mostAtOnce,
  runs: row.calls,
  timeMs: row.runs.ms,
  renders: row.renders,
  wastedRenders: row.equalRenders,
  renderMs: row.renderMs,
  needlessRenders: row.needlessRenders,
})
