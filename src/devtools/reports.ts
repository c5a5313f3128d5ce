import { cacheSizeOf, nameOf, placeOf, type HookRow, type SelectorRow } from './record/rows'

export interface SelectorReport {
  name: string
  /** `file:line`, where the plugin gave one. */
  place?: string
  calls: number
  recomputations: number
  /** Recomputations that gave a new reference for equal data. */
  wasted: number
  /** The share of calls that did not recompute, from 0 to 1. */
  hitRate: number
  /** Time in the compute function. */
  timeMs: number
  wastedMs: number
  /** The number of keys with a result at hand. */
  cacheSize: number
}

export interface HookReport {
  name: string
  /** These two come from the plugin. */
  component: string | undefined
  place: string | undefined
  /** How many components have it now. For `connect`: the most that it rendered at once. */
  mounted: number
  /** How often its selector ran, and for how long in all. */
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

export function reportSelector(row: SelectorRow): SelectorReport {
  const { calls, recomputations, wasted, timeMs, wastedMs } = row
  const hitRate = calls > recomputations ? 1 - recomputations / calls : 0
  const place = placeOf(row)
  return {
    name: nameOf(row),
    ...(place && { place }),
    calls,
    recomputations,
    wasted,
    hitRate,
    timeMs,
    wastedMs,
    cacheSize: cacheSizeOf(row),
  }
}

export const reportHook = (row: HookRow): HookReport => ({
  name: nameOf(row),
  component: row.definition.site?.name,
  place: placeOf(row),
  mounted: row.info?.mounted ?? row.mostAtOnce,
  runs: row.runs,
  timeMs: row.timeMs,
  renders: row.renders,
  wastedRenders: row.equalRenders,
  renderMs: row.renderMs,
  needlessRenders: row.needlessRenders,
})
