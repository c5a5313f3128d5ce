import type { HookReport, SelectorReport } from '../report/rows'
import type { Column } from './table'

const inTenths = (ms: number): string => ms.toFixed(1)

export const SELECTOR_COLUMNS: Column<SelectorReport>[] = [
  { title: 'Wasted', figureOf: (report) => report.wasted },
  { title: 'Runs', figureOf: (report) => report.recomputations },
  { title: 'Calls', figureOf: (report) => report.calls },
  {
    title: 'Hits',
    figureOf: (report) => report.hitRate,
    show: (rate) => `${Math.floor(rate * 100)}%`,
  },
  { title: 'ms', figureOf: (report) => report.timeMs, show: inTenths, isCost: true },
  { title: 'Cached', figureOf: (report) => report.cacheSize },
]

export const HOOK_COLUMNS: Column<HookReport>[] = [
  {
    title: 'ms',
    figureOf: (report) => report.renderMs + report.timeMs,
    show: inTenths,
    isCost: true,
  },
  { title: 'Renders', figureOf: (report) => report.renders },
  { title: 'No DOM change', figureOf: (report) => report.needlessRenders },
  { title: 'Equal', figureOf: (report) => report.wastedRenders },
  { title: 'Mounted', figureOf: (report) => report.mounted },
  { title: 'Runs', figureOf: (report) => report.runs },
]
