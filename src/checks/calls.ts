import { sharedValue } from '../support/shared'
import { THREW, callSelector, type UnknownFunction, type Values } from '../support/values'
import type { HookInfo, SelectorInfo } from './events'

/** A call of a selector or a run of a hook that is under way, while an observer is attached. */
export interface Call {
  readonly owner: SelectorInfo | HookInfo
  /** The state of the outermost call. */
  readonly rootState: unknown
  /** What the memoized selectors that it used gave it. */
  received: Map<unknown, SelectorInfo> | undefined
  computations: number
  /** The outermost call is that of a mounted hook, while its component renders. */
  readonly isInRerender: boolean
}

interface Running {
  call?: Call
  checking: boolean
  /** The time of all computations so far, each counted once. */
  computingMs: number
  calls: number
}

/** Shared, since a hook from one copy of sameref can call a selector from another. */
const running = /* @__PURE__ */ sharedValue<Running>('running', () => ({
  call: undefined,
  checking: false,
  computingMs: 0,
  calls: 0,
}))

export const currentCall = (): Call | undefined => running.call

/** Calls a selector. `args` begins with the state. */
export function within(
  owner: Call['owner'],
  select: UnknownFunction,
  args: Values,
  isInRerender = false,
): unknown {
  const caller = running.call
  running.calls++
  running.call = {
    owner,
    rootState: caller ? caller.rootState : args[0],
    received: undefined,
    computations: 0,
    isInRerender: caller ? caller.isInRerender : isInRerender,
  }
  try {
    return select(...args)
  } finally {
    running.call = caller
  }
}

/** How many calls there have been while an observer was attached. */
export const callsSoFar = (): number => running.calls

export interface Timed {
  result: unknown
  durationMs: number
  ownMs: number
}

export function timed(run: () => unknown): Timed {
  const before = running.computingMs
  const start = performance.now()
  const result = run()
  const durationMs = performance.now() - start
  const ownMs = Math.max(0, durationMs - (running.computingMs - before))
  running.computingMs += ownMs
  return { result, durationMs, ownMs }
}

/** True while a check runs a selector again. Such runs are not counted, traced or checked. */
export const isChecking = (): boolean => running.checking

/** Runs a selector for a check's sake. Gives `THREW` if it throws. */
export function rerun(selector: UnknownFunction, state: unknown, args: Values): unknown {
  const wasChecking = running.checking
  running.checking = true
  try {
    return callSelector(selector, state, args)
  } catch {
    return THREW
  } finally {
    running.checking = wasChecking
  }
}
