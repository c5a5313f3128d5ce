import { stateIdOf } from '../cache/state-id'
import { sharedValue } from '../support/shared'
import { NONE, THREW, callSelector, type UnknownFunction, type Values } from '../support/values'
import { observers, type Call, type Owner } from './events'
import type { Sampler } from './sampler'
import { timed, untimed } from './timing'

/** Shared, since a hook from one copy of sameref can call a selector from another. */
const running = /* @__PURE__ */ sharedValue('calls', () => ({
  call: undefined as Call | undefined,
  isChecking: false,
}))

export const currentCall = (): Call | undefined => running.call

/** True while a check runs a selector again. Such runs are not counted, traced or checked. */
export const isChecking = (): boolean => running.isChecking

export const isObserved = (): boolean => observers.size > 0 && !running.isChecking

/** A call that uses a great many selectors remembers only the first of them. */
const MAX_USED = 200

/**
 * Calls a selector, a hook's selector or a `mapStateToProps`, and tells the observers. A call that
 * the `sampler` leaves out is timed only so that its time can be left out of its caller's.
 */
export function observeCall(
  owner: Owner,
  run: UnknownFunction,
  args: Values,
  sampler: Sampler | undefined,
  previous = NONE,
  isInRender = false,
): unknown {
  const caller = running.call
  const weight = sampler ? sampler.weightOfNext(stateIdOf(args[0])) : 1
  const call: Call = {
    owner,
    state: args[0],
    caller,
    root: caller?.root as Call,
    weight,
    previous,
    isInRender,
    used: undefined,
    result: undefined,
    computations: 0,
    durationMs: 0,
    ownMs: 0,
  }
  call.root ??= call
  running.call = call
  try {
    // `args` may be an `arguments` object, which is slow to spread.
    call.result =
      weight > 0 || caller?.weight
        ? timed(call, run, args, weight)
        : Reflect.apply(run, undefined, args)
  } finally {
    running.call = caller
  }
  sampler?.took(call.durationMs)
  if (caller && (caller.used ??= []).length < MAX_USED) caller.used.push(call)
  if (weight > 0) untimed(() => observers.forEach((observer) => observer.timed?.(call)))
  call.used = call.computations > 0 ? call.used : undefined
  return call.result
}

/** Runs a selector for a check's sake. Returns `THREW` if it throws. */
export function rerun(selector: UnknownFunction, state: unknown, args: Values): unknown {
  const wasChecking = running.isChecking
  running.isChecking = true
  try {
    return callSelector(selector, state, args)
  } catch {
    return THREW
  } finally {
    running.isChecking = wasChecking
  }
}
