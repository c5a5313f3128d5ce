import type { RenderLoss } from '../record/loss'
import type { Recorder } from '../record/recorder'
import { isSelectorRow, nameOf, placeOf, type Row } from '../record/rows'
import type { Advice } from './advice'
import { adviseOnRenders, describeRenders, isSafe, matters } from './render-advice'
import { adviseOnCache, adviseOnEdits, adviseOnHook } from './work-advice'

export interface Finding {
  name: string
  /** `file:line`, where the plugin gave one, or else the package that a selector was made in. */
  place: string | undefined
  /** The measured time that the fix would save. What takes several fixes is split between them. */
  lostMs: number
  /** Renders for a value that was equal to the one before. */
  wastedRenders: number
  /** Renders in which React changed no DOM, those of children included. */
  needlessRenders: number
  cause: string
  fix: string
}

export interface RankedFinding {
  finding: Finding
  row: Row
  renders: RenderLoss | undefined
}

/** The one change that is most worth making to a row. Counts alone choose it, wherever they can. */
function adviceFor(row: Row, recorder: Recorder): Advice | undefined {
  const losses = [...row.losses.values()].filter((loss) => matters(loss) && isSafe(row, loss))
  const copies = losses.find(([{ kind }]) => kind === 'copy')?.[1]
  const onWork = isSelectorRow(row)
    ? (adviseOnCache(row, copies) ?? adviseOnEdits(row, copies))
    : row.kind === 'hook'
      ? adviseOnHook(row, recorder)
      : undefined
  if (onWork?.renders)
    return { ...onWork, cause: `${onWork.cause} ${describeRenders(onWork.renders, recorder)}` }

  const [most] = losses.sort(([, a], [, b]) => b.renders - a.renders)
  const onRenders = most && adviseOnRenders(row, most, recorder)
  return onRenders && (!onWork || onRenders.ms > onWork.ms) ? onRenders : onWork
}

export function findingOf(row: Row, recorder: Recorder): RankedFinding | undefined {
  const advice = adviceFor(row, recorder)
  if (!advice) return undefined
  const { ms: lostMs, cause, fix, renders } = advice
  const counts = { wastedRenders: row.wastedRenders, needlessRenders: renders?.renders ?? 0 }
  return {
    finding: { name: nameOf(row), place: placeOf(row), lostMs, ...counts, cause, fix },
    row,
    renders,
  }
}

/** The costliest first. */
export const rankFindings = (recorder: Recorder, rows = recorder.rows()): RankedFinding[] =>
  rows
    .flatMap((row) => findingOf(row, recorder) ?? [])
    .sort(
      ({ finding: a }, { finding: b }) =>
        b.lostMs - a.lostMs || b.needlessRenders - a.needlessRenders,
    )
