import { sharedValue } from '../support/shared'
import type { UnknownFunction, Values } from '../support/values'
import { scaled } from './sampler'

export interface Timing {
  durationMs: number
  /** The part of `durationMs` that was not timed again inside it. Own times add up to the whole. */
  ownMs: number
}

/** Shared, since a hook from one copy of sameref can call a selector from another. */
const clock = /* @__PURE__ */ sharedValue('timing', () => ({
  /** All own times so far: as measured, and scaled up for the runs that were not sampled. */
  measuredMs: 0,
  estimatedMs: 0,
  /** The time of checks and observers. */
  overheadMs: 0,
  /** When each recent stretch of work ended, and the estimate plus the overhead by then. */
  log: [{ at: -Infinity, totalMs: 0 }],
}))

const MAX_LOGGED = 20_000

function log(at: number): void {
  const totalMs = clock.estimatedMs + clock.overheadMs
  const last = clock.log[clock.log.length - 1]!
  // A test's fake timers can set the clock back.
  if (at < last.at) clock.log = [{ at: -Infinity, totalMs: last.totalMs }]
  if (totalMs === last.totalMs) return
  if (clock.log.push({ at, totalMs }) > MAX_LOGGED) clock.log.splice(0, MAX_LOGGED / 2)
}

/** Calls a function, and writes its time into `timing`. It stands for `weight` calls. */
export function timed(timing: Timing, run: UnknownFunction, values: Values, weight = 1): unknown {
  const { measuredMs } = clock
  const start = performance.now() - clock.overheadMs
  const result: unknown = Reflect.apply(run, undefined, values)
  const end = performance.now()
  timing.durationMs = Math.max(0, end - clock.overheadMs - start)
  timing.ownMs = Math.max(0, timing.durationMs - (clock.measuredMs - measuredMs))
  clock.measuredMs += timing.ownMs
  clock.estimatedMs += scaled(timing.ownMs, weight)
  log(end)
  return result
}

/** Does work of our own, whose time must not be charged to the app. */
export function untimed<Result>(work: () => Result): Result {
  const { measuredMs, estimatedMs, overheadMs } = clock
  const start = performance.now()
  try {
    return work()
  } finally {
    const end = performance.now()
    clock.measuredMs = measuredMs
    clock.estimatedMs = estimatedMs
    clock.overheadMs = overheadMs + end - start
    log(end)
  }
}

function totalAt(time: number): number {
  const { log } = clock
  let [low, high] = [0, log.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (log[middle]!.at <= time) low = middle + 1
    else high = middle
  }
  return log[Math.max(0, low - 1)]!.totalMs
}

/** What is left of a stretch that React has timed, without the selectors and the overhead in it. */
export const withoutSelectors = (start: number, ms: number): number =>
  ms > 0 ? Math.max(0, ms - totalAt(start + ms + 1e-6) + totalAt(start)) : 0
