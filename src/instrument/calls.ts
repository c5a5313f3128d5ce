import { sharedValue } from '../support/shared'
import { THREW, callSelector, type UnknownFunction, type Values } from '../support/values'
import type { HookInfo, SelectorInfo, Timing } from './events'

/** A call of a selector or a run of a hook that is under way, while an observer is attached. */
export interface Call {
  readonly owner: SelectorInfo | HookInfo
  /** The state of the outermost call. */
  readonly rootState: unknown
  readonly caller: Call | undefined
  /** The memoized selectors that it has used: the last of those calls, and from each the one before. */
  lastUsed: Call | undefined
  usedBefore: Call | undefined
  uses: number
  result: unknown
  computations: number
  /** The outermost call is that of a mounted hook, while its component renders. */
  readonly isInRerender: boolean
}

interface Running {
  call?: Call
  checking: boolean
  /** The time of all computations so far, each counted once. */
  computingMs: number
  /** The time that observers have taken in the middle of calls. */
  observingMs: number
  calls: number
  computations: number
}

/** Shared, since a hook from one copy of sameref can call a selector from another. */
const running = /* @__PURE__ */ sharedValue<Running>('running', () => ({
  call: undefined,
  checking: false,
  computingMs: 0,
  observingMs: 0,
  calls: 0,
  computations: 0,
}))

export const currentCall = (): Call | undefined => running.call

export function beginCall(owner: Call['owner'], state: unknown, isInRerender: boolean): Call {
  const caller = running.call
  running.calls++
  return (running.call = {
    owner,
    rootState: caller ? caller.rootState : state,
    caller,
    lastUsed: undefined,
    usedBefore: undefined,
    uses: 0,
    result: undefined,
    computations: 0,
    isInRerender: caller ? caller.isInRerender : isInRerender,
  })
}

/** A call that uses a great many selectors remembers only the last of them. */
const MAX_USED = 200

export function endCall(call: Call): void {
  const { caller } = call
  running.call = caller
  if (!caller) return
  call.lastUsed = undefined
  if (++caller.uses % MAX_USED !== 0) call.usedBefore = caller.lastUsed
  caller.lastUsed = call
}

/** The memoized selector that gave a call this value, among the last that it used. */
export function giverOf(call: Call | undefined, value: unknown): SelectorInfo | undefined {
  for (let used = call?.lastUsed; used; used = used.usedBefore) {
    if (Object.is(used.result, value) && 'kind' in used.owner) return used.owner
  }
  return undefined
}

/** How many calls and computations there have been while an observer was attached. */
export const callsSoFar = (): number => running.calls
export const computationsSoFar = (): number => running.computations

export const countComputation = (): void => void running.computations++

/** Calls a function, and writes the time that it took into `timing`. */
export function timed(timing: Timing, run: UnknownFunction, values: Values): unknown {
  const before = running.computingMs
  const start = appTime()
  const result = run(...values)
  timing.durationMs = Math.max(0, appTime() - start)
  timing.ownMs = Math.max(0, timing.durationMs - (running.computingMs - before))
  running.computingMs += timing.ownMs
  return result
}

/** A clock that stands still while observers work. */
const appTime = (): number => performance.now() - running.observingMs

/** Calls a function whose time, and that of what it computes, is not the caller's. */
export function untimed<Value>(observe: (value: Value) => void, value: Value): void {
  const { computingMs } = running
  const start = appTime()
  observe(value)
  running.observingMs = performance.now() - start
  running.computingMs = computingMs
}

export const createTiming = (): Timing => ({ durationMs: 0, ownMs: 0 })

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
