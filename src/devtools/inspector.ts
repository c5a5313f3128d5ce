import { infoOf } from '../instrument/definition'
import { DEV } from '../support/env'
import { describeValue } from '../support/errors'
import { explainRow, explanationOf, type Explanation } from './findings/explain'
import { rankFindings, type Finding } from './findings/findings'
import { NOTHING_TO_SHOW, sayNothingToShow } from './production'
import { Recorder, createSummary, type Summary } from './record/recorder'
import { reportHook, reportSelector, type HookReport, type SelectorReport } from './reports'
import { isHookRow, isSelectorRow, nameOf, type SelectorRow } from './record/rows'

export interface Inspector {
  /** What the app loses and how to mend it, the costliest first. */
  findings(): Finding[]
  /** Where the time has gone since the start or the last reset. */
  summary(): Summary
  /** Each `useSelector` call and each connected component, the most wasteful first. */
  hooks(): HookReport[]
  /** The selectors called since the start or the last reset, the most wasteful first. */
  report(): SelectorReport[]
  /** Why a selector, given as itself or by name, last recomputed. */
  explain(selector: ((...args: never) => unknown) | string): Explanation
  /** The dependency graph, as a Mermaid flowchart. */
  toMermaid(): string
  reset(): void
  stop(): void
}

/** Mermaid reads `#35;` as a character, so a name cannot become markup or end its label. */
const escapeLabel = (name: string): string =>
  name.replace(/[^\p{L}\p{N} ]/gu, (character) => `#${character.codePointAt(0)};`)

function toMermaid(rows: SelectorRow[]): string {
  const known = new Set(rows.map((row) => row.id))
  const lines = rows.flatMap((row) => [
    `s${row.id}["${escapeLabel(nameOf(row))}"]${row.wasted > 0 ? ':::wasteful' : ''}`,
    ...[...row.inputs]
      .filter((input) => known.has(input))
      .map((input) => `s${input} --> s${row.id}`),
  ])
  return ['flowchart LR', ...lines, 'classDef wasteful stroke:#c2410c,stroke-width:3px'].join(
    '\n  ',
  )
}

/** Starts recording what selectors do. */
export function createInspector(): Inspector {
  if (DEV && process.env.NODE_ENV !== 'production') {
    const recorder = new Recorder()
    return {
      findings: () => rankFindings(recorder).map(({ finding }) => finding),
      summary: () => ({ ...recorder.summary }),
      hooks: () => recorder.rows().filter(isHookRow).map(reportHook),
      report: () => recorder.rows().filter(isSelectorRow).map(reportSelector),
      explain(selector) {
        if (typeof selector !== 'string' && !infoOf(selector)) {
          throw new TypeError(
            `sameref: explain needs a selector made by sameref, or its name, but got ${describeValue(selector)} that sameref did not make.`,
          )
        }
        const row = recorder.find(selector)
        return row
          ? explainRow(row, recorder)
          : explanationOf('This selector has not been called since the inspector started.')
      },
      toMermaid: () => toMermaid(recorder.rows().filter(isSelectorRow)),
      reset: () => recorder.reset(),
      stop: recorder.stop,
    }
  }
  sayNothingToShow()
  return {
    findings: () => [],
    summary: createSummary,
    hooks: () => [],
    report: () => [],
    explain: () => explanationOf(NOTHING_TO_SHOW),
    toMermaid: () => `flowchart LR\n  nothing["${NOTHING_TO_SHOW}"]`,
    reset() {},
    stop() {},
  }
}
