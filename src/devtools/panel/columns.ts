import type { HookReport, SelectorReport } from '../reports'
import type { Column } from './table'

const TIME: Column<{ timeMs: number }> = {
  title: 'ms',
  figureOf: (report) => report.timeMs,
  show: (ms) => ms.toFixed(1),
}

export const SELECTOR_COLUMNS: Column<SelectorReport>[] = [
  { title: 'Wasted', figureOf: (report) => report.wasted },
  { title: 'Runs', figureOf: (report) => report.recomputations },
  { title: 'Calls', figureOf: (report) => report.calls },
  {
    title: 'Hits',
    figureOf: (report) => report.hitRate,
    show: (rate) => `${Math.floor(rate * 100)}%`,
  },
  TIME,
  { title: 'Cached', figureOf: (report) => report.cacheSize },
]

export const HOOK_COLUMNS: Column<HookReport>[] = [
  { title: 'Wasted', figureOf: (report) => report.wastedRenders },
  { title: 'Renders', figureOf: (report) => report.renders },
  { title: 'Mounted', figureOf: (report) => report.mounted },
  { title: 'Runs', figureOf: (report) => report.runs },
  TIME,
]
