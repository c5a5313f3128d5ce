import type { Recorder } from '../record/recorder'
import { code, listOf, milliseconds, percent, some } from '../words'
import { costOf, costliestOf, describeCost, partsOfTime, totalOf, verdictOn } from './costs'
import type { Finding, RankedFinding } from './findings'

/** Findings after these, which each save under 1% of the time, get one line. */
const ALWAYS_IN_FULL = 5

/** Outside of code, nothing in an app's names may be read as markup. */
const escape = (text: string): string =>
  text.replace(/`[^`\n]*`|[\\`*_<>[\]#|~&@]|(?<=www)\.|:(?=\/\/)/g, (found) =>
    found.length > 1 ? found : `\\${found}`,
  )

const titleOf = (name: string, place: string | undefined): string =>
  `${code(name)}${place ? ` at ${code(place)}` : ''}`

export const savingOf = ({ lostMs, needlessRenders }: Finding): string =>
  `${milliseconds(lostMs)}${needlessRenders > 0 ? `, ${some(needlessRenders, 'render')}` : ''}`

function inFull(finding: Finding, number: number, total: number): string[] {
  const { name, place, rule, lostMs, cause, fix, code: lines } = finding
  const fence = '`'.repeat(Math.max(2, ...(lines?.match(/`+/g) ?? []).map((run) => run.length)) + 1)
  return [
    `### ${number}. ${titleOf(name, place)}`,
    `Rule ${code(rule)}. The fix saves ${savingOf(finding)}${total > 0 ? `: ${percent(lostMs / total)} of the time` : ''}.`,
    escape(cause),
    `**Fix:**${fix.includes('\n') ? '\n' : ' '}${escape(fix)}`,
    ...(lines ? [`${fence}tsx\n${lines}\n${fence}`] : []),
  ]
}

export function toMarkdown(recorder: Recorder, ranked: RankedFinding[]): string {
  const [{ summary }, rows] = [recorder, recorder.rows()]
  const total = totalOf(summary)
  const findings = ranked.map(({ finding }) => finding)
  const small = findings.slice(ALWAYS_IN_FULL).filter(({ lostMs }) => lostMs < total / 100)
  const times = partsOfTime(summary).map(([title, ms]) => `- ${title}: ${milliseconds(ms)}`)
  const costs = costliestOf(rows, summary).map(
    (row, index) =>
      `${index + 1}. ${titleOf(row.name, row.place)}: ${milliseconds(costOf(row))}, ${percent(costOf(row) / total)}. ${escape(describeCost(row, rows))}`,
  )
  return [
    '# sameref inspector',
    `${some(summary.dispatches, 'dispatch', 'dispatches')} took ${milliseconds(total)}, in development. ${escape(verdictOn(recorder, ranked, rows))}`,
    times.join('\n'),
    summary.needlessRenderMs >= total / 10 &&
      total > 0 &&
      `The renders that changed no DOM took longest in ${listOf(recorder.needless.names().slice(0, 5).map(code), 5)}.`,
    '## Findings',
    findings.length > 0 ? "Each rule has a section in the package's docs/findings.md." : 'None.',
    ...findings
      .filter((one) => !small.includes(one))
      .flatMap((one, index) => inFull(one, index + 1, total)),
    small.length > 0 && '### Smaller findings',
    small
      .map((one) => `- ${titleOf(one.name, one.place)}: ${code(one.rule)}, ${savingOf(one)}`)
      .join('\n'),
    costs.length > 0 && '## Where the time went',
    costs.join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n')
    .concat('\n')
}
