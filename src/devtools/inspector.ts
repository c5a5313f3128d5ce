import { infoOf } from '../checks/definition'
import { DEV } from '../support/env'
import { describeValue } from '../support/errors'
import { explanationOf, type Explanation } from './explain'
import { NOTHING_TO_SHOW, sayNothingToShow } from './production'
import { cacheSizeOf, createRecorder, type Row } from './recorder'

export interface SelectorReport {
  name: string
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

export interface Inspector {
  /** The selectors called since the start or the last reset, the most wasteful first. */
  report(): SelectorReport[]
  /** Why a selector, given as itself or by name, last recomputed. */
  explain(selector: ((...args: never) => unknown) | string): Explanation
  /** The dependency graph, as a Mermaid flowchart. */
  toMermaid(): string
  reset(): void
  stop(): void
}

export function reportOf(row: Row): SelectorReport {
  const { name, calls, recomputations, wasted, timeMs, wastedMs } = row
  const hitRate = calls > recomputations ? 1 - recomputations / calls : 0
  return {
    name,
    calls,
    recomputations,
    wasted,
    hitRate,
    timeMs,
    wastedMs,
    cacheSize: cacheSizeOf(row),
  }
}

/** Mermaid reads `#35;` as a character, so a name cannot become markup or end its label. */
const escapeLabel = (name: string): string =>
  name.replace(/[^\p{L}\p{N} ]/gu, (character) => `#${character.codePointAt(0)};`)

function toMermaid(rows: Row[]): string {
  const known = new Set(rows.map((row) => row.id))
  const lines = rows.flatMap(({ id, name, wasted, inputs }) => [
    `s${id}["${escapeLabel(name)}"]${wasted > 0 ? ':::wasteful' : ''}`,
    ...[...inputs].filter((input) => known.has(input)).map((input) => `s${input} --> s${id}`),
  ])
  return ['flowchart LR', ...lines, 'classDef wasteful stroke:#c2410c,stroke-width:3px'].join(
    '\n  ',
  )
}

/** Starts recording what selectors do. */
export function createInspector(): Inspector {
  if (DEV && process.env.NODE_ENV !== 'production') {
    const recorder = createRecorder()
    return {
      report: () => recorder.rows().map(reportOf),
      explain(selector) {
        if (typeof selector !== 'string' && !infoOf(selector)) {
          throw new TypeError(
            `sameref: explain needs a selector made by sameref, or its name, but got ${describeValue(selector)} that sameref did not make.`,
          )
        }
        const row = recorder.find(selector)
        return row
          ? recorder.explain(row)
          : explanationOf('This selector has not been called since the inspector started.')
      },
      toMermaid: () => toMermaid(recorder.rows()),
      reset: recorder.reset,
      stop: recorder.stop,
    }
  }
  sayNothingToShow()
  return {
    report: () => [],
    explain: () => explanationOf(NOTHING_TO_SHOW),
    toMermaid: () => `flowchart LR\n  nothing["${NOTHING_TO_SHOW}"]`,
    reset() {},
    stop() {},
  }
}
