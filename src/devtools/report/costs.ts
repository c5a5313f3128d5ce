import type { Recorder, Summary } from '../record/recorder'
import type { Row } from '../record/rows'
import { MIN_STATES } from '../rules/rule'
import { codeList, count, milliseconds, percent, some } from '../words'
import type { RankedFinding } from './findings'
import { sum } from './groups'

/* Where the time went, whether or not a rule knows a fix. */

/** Whatever takes this share of the measured time is always explained. */
const LARGE_SHARE = 0.1
const MAX_COSTLIEST = 8
const MANY_RUNS = 500

export const totalOf = ({ selectorMs, renderMs, commitMs }: Summary): number =>
  selectorMs + renderMs + commitMs

/** Its own time, and that of the renders that it caused. No two rows share any of it. */
export const costOf = (row: Row): number => row.ownMs + row.renderMs

export const partsOfTime = ({
  selectorMs,
  renderMs,
  needlessRenderMs,
  commitMs,
}: Summary): [string, number][] => [
  ['Selectors', selectorMs],
  ['Renders that changed no DOM', needlessRenderMs],
  ['Other renders', Math.max(0, renderMs - needlessRenderMs)],
  ['Commits', commitMs],
]

/** The first few, and any other with a large share. */
export function costliestOf(rows: Row[], summary: Summary): Row[] {
  const ranked = rows.filter((row) => costOf(row) >= 0.05).sort((a, b) => costOf(b) - costOf(a))
  return ranked.filter(
    (row, index) => index < MAX_COSTLIEST || costOf(row) >= totalOf(summary) * LARGE_SHARE,
  )
}

/** The hooks and connected components that call a selector, directly or through others. */
export function hooksOver(row: Row, rows: Row[]): Row[] {
  const reached = new Set([row])
  for (const input of reached)
    for (const other of rows) if (other.inputs.has(input)) reached.add(other)
  return [...reached].filter(({ hook }) => hook)
}

function withInputs(row: Row): Row[] {
  const reached = new Set([row])
  for (const { inputs } of reached) for (const input of inputs) reached.add(input)
  return [...reached]
}

/** How often a row ran, what had changed, how large its inputs were, and what rendered for it. */
export function describeCost(row: Row, rows: Row[]): string {
  const { runs, calls, ownMs, computeMs, kind } = row
  const sources = row.hook ? withInputs(row) : [row]
  const size = Math.max(...sources.map((one) => one.size))
  const hooks = hooksOver(row, rows).sort((a, b) => b.renderMs - a.renderMs)
  const rendered = `${some(
    sum(hooks, (one) => one.renders),
    're-render',
  )}, which took ${milliseconds(sum(hooks, (one) => one.renderMs))} with their children`
  const changes = [...new Set(sources.flatMap((one) => one.changes.names()))]
  const shown = row.valueChanges
    .names()
    .filter((name) => name !== 'value')
    .slice(0, 3)
  const components = row.components.names()
  const sentences = row.hook
    ? [
        calls === 0 && row.renders > 0
          ? 'Another hook has the same selector, and the runs are counted there.'
          : `Its ${kind === 'hook' ? 'selector' : '`mapStateToProps`'} ran ${some(calls, 'time')}, for ${milliseconds(ownMs)} of its own, comparisons included.`,
        `It caused ${rendered}${shown.length > 0 ? `, mostly for a new ${codeList(shown)}` : ''}.`,
        components.length > 0 && `They were in ${codeList(components)}.`,
        row.renders > 0 &&
          `Counting the children's, ${some(row.needlessRenders, 'render')} changed no DOM, and took ${milliseconds(row.needlessMs)}.`,
      ]
    : [
        `It computed ${some(runs.runs, 'time')} on ${some(runs.states, 'state')}, for ${milliseconds(computeMs)}${row.wasted > 0 ? `, and ${some(row.wasted, 'result')} equaled the last` : ''}.`,
        `In ${some(calls, 'call')}, reading its inputs and checking its ${kind === 'custom' ? 'own memoizer' : 'cache'} took ${milliseconds(Math.max(0, ownMs - computeMs))}.`,
        hooks.length > 0
          ? `It is read by ${codeList(hooks.map(({ name }) => name))}, with ${rendered}.`
          : 'No hook reads it.',
      ]
  const inputs = [
    changes.length > 0 && `What had changed was mostly ${codeList(changes.slice(0, 3))}.`,
    size > 0 &&
      `The largest collection in ${row.hook ? 'the state that it reads' : 'its inputs'} has ${some(size, 'item')}.`,
  ]
  return [...sentences, ...inputs].filter(Boolean).join(' ')
}

const UNMEASURED = {
  'no provider':
    "Some renders are only counted, and not timed. Timing them needs React, not Preact, and the `Provider` from 'sameref/react-redux' or the plugin.",
  'unknown React': "Renders are only counted, and not timed: this React's internals are not known.",
}

/** What the recording comes to, in a few sentences. */
export function verdictOn(recorder: Recorder, findings: RankedFinding[], rows: Row[]): string {
  const { summary, unmeasured } = recorder
  const total = totalOf(summary)
  const saved = sum(findings, ({ finding }) => finding.lostMs) / total
  if (unmeasured) return UNMEASURED[unmeasured]
  if (rows.length === 0 && !recorder.hasProvider)
    return "Nothing here runs through sameref, so there is nothing to record. Add the plugin from 'sameref/plugin' to your bundler, or import `Provider` and `useSelector` from 'sameref/react-redux'."
  if (total === 0 || (summary.dispatches < MIN_STATES && findings.length === 0))
    return 'Too little is recorded yet. Use the slow parts of the app: a finding takes three dispatches.'
  if (saved >= LARGE_SHARE) return `Fixing the findings would save ${percent(saved)} of this time.`
  const [costliest] = costliestOf(rows, summary)
  const share = costliest ? costOf(costliest) / total : 0
  if (!costliest || (share < LARGE_SHARE && summary.selectorMs < total / 4))
    return `Selectors and hooks are not the problem here: none takes a tenth of this time, and fixing the findings would save ${percent(saved)}. Try React's profiler, or the browser's.`
  const runs = sum(rows, ({ hook, calls }) => (hook ? calls : 0)) / Math.max(1, summary.dispatches)
  return [
    `Fixing the findings would save ${percent(saved)} of this time. The costliest selector or hook is ${codeList([costliest.name])}, with ${percent(share)}.`,
    runs >= MANY_RUNS &&
      share < summary.selectorMs / total / 2 &&
      `The selectors' time is spread over about ${count(runs)} runs of hooks on each dispatch. To have fewer, mount only the visible rows, or read rows through \`createItemSelector\` and \`.for(id)\`.`,
    summary.commitMs >= total / 4 &&
      `Commits took ${percent(summary.commitMs / total)}: the browser's profiler shows what DOM work or layout effect that was.`,
  ]
    .filter(Boolean)
    .join(' ')
}
