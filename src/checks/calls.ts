import { NONE, callSelector, type UnknownFunction, type Values } from '../support/values'
import type { HookInfo, SelectorInfo } from './events'

/** A call of a selector or a run of a hook that is under way, while an observer is attached. */
export interface Call {
  readonly owner: SelectorInfo | HookInfo
  readonly caller: Call | undefined
  /** What the memoized selectors that it used gave it. */
  received?: Map<unknown, SelectorInfo>
  computations: number
}

let current: Call | undefined
let checking = false
/** The time of all computations so far, each counted once. */
let computingMs = 0

export const currentCall = (): Call | undefined => current

export function within<Result>(owner: Call['owner'], run: () => Result): Result {
  const caller = current
  current = { owner, caller, computations: 0 }
  try {
    return run()
  } finally {
    current = caller
  }
}

export interface Timed {
  result: unknown
  durationMs: number
  ownMs: number
}

export function timed(run: () => unknown): Timed {
  const before = computingMs
  const start = performance.now()
  const result = run()
  const durationMs = performance.now() - start
  const ownMs = Math.max(0, durationMs - (computingMs - before))
  computingMs += ownMs
  return { result, durationMs, ownMs }
}

/** True while a check runs a selector again. Such runs are not counted, traced or checked. */
export const isChecking = (): boolean => checking

/** Runs a selector for a check's sake. Gives `NONE` if it throws. */
export function rerun(selector: UnknownFunction, state: unknown, args: Values): unknown {
  const wasChecking = checking
  checking = true
  try {
    return callSelector(selector, state, args)
  } catch {
    return NONE
  } finally {
    checking = wasChecking
  }
}
