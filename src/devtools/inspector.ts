import { infoOf } from '../instrument/definition'
import { DEV } from '../support/env'
import { describeValue } from '../support/errors'
import { NOTHING_TO_SHOW, sayNothingToShow } from './production'
import { Recorder, createSummary, type Summary } from './record/recorder'
import { explainRow, explanationOf, type Explanation } from './report/explain'
import { rankFindings, type Finding } from './report/findings'
import { toMarkdown } from './report/markdown'
import { toMermaid } from './report/mermaid'
import { isListedHook, reportHook, reportSelector } from './report/rows'
import type { HookReport, SelectorReport } from './report/rows'
import { RULES } from './rules'
import { plain } from './words'

/**
 * The options of `createInspector`.
 *
 * @example
 * const inTests: InspectorOptions = { strict: true }
 */
export interface InspectorOptions {
  /** For tests: the least evidence is a finding, such as one render for an equal value. */
  strict?: boolean
}

/**
 * What `createInspector` returns.
 *
 * @example
 * const rulesIn = (inspector: Inspector) => inspector.findings().map(({ rule }) => rule)
 */
export interface Inspector {
  /** What the app loses and how to fix it, the costliest first. */
  findings(): Finding[]
  /** Where the time has gone since the start or the last reset. */
  summary(): Summary
  /** Each `useSelector` call and each connected component, the most wasteful first. */
  hooks(): HookReport[]
  /** The selectors called since the start or the last reset, the most wasteful first. */
  report(): SelectorReport[]
  /** Why a selector, given as itself or by name, last recomputed. */
  explain(selector: ((...args: never) => unknown) | string): Explanation
  /** The summary, the findings and the costliest rows, for an issue or a coding assistant. */
  toMarkdown(): string
  /** The dependency graph, as a Mermaid flowchart. */
  toMermaid(): string
  reset(): void
  stop(): void
}

/**
 * Starts recording what selectors, hooks and their re-renders cost. In production it records
 * nothing.
 *
 * @example
 * const inspector = createInspector()
 * store.dispatch({ type: 'todos/added' })
 * console.log(inspector.toMarkdown())
 */
export function createInspector(options?: InspectorOptions): Inspector {
  if (DEV && process.env.NODE_ENV !== 'production') {
    const { strict = false } = options ?? {}
    if (typeof strict !== 'boolean' || (options && typeof options !== 'object')) {
      throw new TypeError(
        `sameref: createInspector takes no options or { strict: true }, but got ${describeValue(strict || options)}.`,
      )
    }
    const recorder = new Recorder(RULES)
    const selectors = () => recorder.rows().filter((row) => row.isSelector)
    const ranked = () => rankFindings(recorder, strict)
    return {
      findings: () => ranked().map(({ finding }) => ({ ...finding, fix: plain(finding.fix) })),
      summary: () => ({ ...recorder.summary }),
      hooks: () => recorder.rows().filter(isListedHook).map(reportHook),
      report: () => selectors().map(reportSelector),
      explain(selector) {
        if (typeof selector !== 'string' && !infoOf(selector)) {
          throw new TypeError(
            `sameref: explain needs a selector made by sameref, or its name, but got ${describeValue(selector)} that sameref did not make.`,
          )
        }
        const row =
          typeof selector === 'string'
            ? recorder.rows().find(({ name }) => name === selector)
            : recorder.registry.find(infoOf(selector)!)
        if (!row)
          return explanationOf('This selector has not been called since the inspector started.')
        const found = explainRow(row, recorder, ranked())
        return { ...found, fix: found.fix && plain(found.fix), text: plain(found.text) }
      },
      toMarkdown: () => toMarkdown(recorder, ranked()),
      toMermaid: () => toMermaid(selectors()),
      reset: () => recorder.reset(),
      stop: () => recorder.stop(),
    }
  }
  sayNothingToShow()
  return {
    findings: () => [],
    summary: createSummary,
    hooks: () => [],
    report: () => [],
    explain: () => explanationOf(NOTHING_TO_SHOW),
    toMarkdown: () => NOTHING_TO_SHOW,
    toMermaid: () => `flowchart LR\n  nothing["${NOTHING_TO_SHOW}"]`,
    reset() {},
    stop() {},
  }
}
