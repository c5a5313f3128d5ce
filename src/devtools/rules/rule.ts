import type { Detector } from '../record/detector'
import type { Row, Tally } from '../record/rows'
import { LARGE } from '../values/lists'

export interface Advice {
  /** Without a full stop, it goes on with the components that rendered for it. */
  cause: string
  fix: string
  code?: string
  /** The lint rule whose automatic fix makes this change. */
  lint?: string
  /** The time that the fix itself would take. */
  costMs?: number
}

/** Whether a count has reached a threshold. For a strict inspector, any count but 0 has. */
export type Enough = (count: number, threshold: number) => boolean

/** One kind of finding: its evidence, its threshold, its words and its code. */
export interface Rule<Evidence = unknown> extends Detector {
  /** A finding's `rule`, and its heading in docs/findings.md. */
  id: string
  /** How many needless renders make it a finding, if not 10. */
  minRenders?: number
  /** Whether the work alone makes it a finding. */
  matters?(tally: Tally<Evidence>, enough: Enough): boolean
  isSafe?(tally: Tally<Evidence>): boolean
  /** The other tallies whose waste its fix ends too. `readers` are the rows that call the tally's selector. */
  absorbs?(tally: Tally<Evidence>, readers: Row[]): (Tally | undefined)[]
  advise(tally: Tally<Evidence>, readers: Row[]): Advice
}

/** A pattern counts once it has been seen on this many states or commits. */
export const MIN_STATES = 3
/** This many runs on one state are a list's rows. */
export const MIN_ROWS = 8

/** For a cache that keeps missing: whether its inputs are large enough for that to cost anything. */
export const missesOften = (
  { runs, states, row }: Tally,
  enough: Enough,
  size = row.size,
): boolean => enough(runs, 5) && enough(states, MIN_STATES) && enough(size + 1, LARGE)
