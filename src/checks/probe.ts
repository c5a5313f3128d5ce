import {
  NONE,
  callSelector,
  type Equal,
  type UnknownFunction,
  type Values,
} from '../support/values'
import { createMutationCheck } from './mutation'
import { nameSelector } from './name'
import { infoOf, observers, register, type Read, type SelectorInfo } from './observers'
import type { CheckName, DevModeChecks } from './settings'
import { createWarner, type Warner } from './warner'

export interface ProbeOptions {
  name?: string
  inputEqual?: Equal
  devModeChecks?: DevModeChecks
}

interface Outcome {
  /** The arguments to report, where they are not the call's own. */
  args?: Values
  reads(callArgs: Values): readonly Read[]
  previousValues: Values | undefined
  previousResult: unknown
}

/** One selector's link to the warnings and to devtools. It exists only in development. */
export interface Probe {
  warner: Warner
  /** Times each computation, and calls `uncount` for one that a check caused. */
  watchCompute(compute: UnknownFunction, uncount: () => void): UnknownFunction
  observe<Select extends (state: unknown, ...args: never[]) => unknown>(select: Select): Select
  /** To be called before relying on the identity of these input values. */
  reusing(inputs: Values): void
  /** To be called with a key's new result. It says whether compute ran for it. */
  settled(result: unknown, outcome: Outcome): boolean
}

interface Call {
  selector: SelectorInfo
  state: unknown
  args: Values
  /** Set from the end of a computation until it is reported. */
  durationMs: number | undefined
  computations: number
  /** What the memoized selectors that this call used gave it. */
  received: Map<unknown, SelectorInfo> | undefined
}

let current: Call | undefined
let checking = false
const warnedByDefinition = /* @__PURE__ */ new WeakMap<object, Set<CheckName>>()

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

export function createProbe(
  kind: SelectorInfo['kind'],
  compute: UnknownFunction,
  options: ProbeOptions,
  cacheSize: () => number,
): Probe {
  const name = nameSelector(options.name, compute)
  const info: SelectorInfo = { name, cacheSize, kind, definition: options }
  const warned = warnedByDefinition.get(options) ?? new Set()
  warnedByDefinition.set(options, warned)
  const warner = createWarner(name, options.devModeChecks, () => warned)
  let checkMutation: ((inputs: Values) => void) | undefined

  function reusing(inputs: Values): void {
    if (!checking && warner.shouldWatch('mutationCheck')) {
      ;(checkMutation ??= createMutationCheck(warner))(inputs)
    }
  }

  function checkStability(state: unknown, reads: readonly Read[]): void {
    const unstable = reads.flatMap(({ selector, args, value }, index) => {
      // An item selector's first read is the item, and what must be stable is its collection.
      const first = kind === 'item' && index === 0 ? rerun(selector, state, args) : value
      const second = rerun(selector, state, args)
      const stable =
        second === NONE || Object.is(first, second) || options.inputEqual?.(first, second)
      return stable ? [] : [`input ${index}${selector.name ? ` (${selector.name})` : ''}`]
    })
    if (unstable.length > 0) {
      warner.warn(
        'inputStabilityCheck',
        `${unstable.join(' and ')} gave a new reference for the same state, so the selector recomputes on every dispatch. Let inputs only look values up: move map, filter and literals such as {} into the compute function or a constant.`,
      )
    }
  }

  return {
    warner,
    reusing,

    watchCompute:
      (untimed, uncount) =>
      (...values) => {
        if (checking) uncount()
        const start = performance.now()
        const result = untimed(...values)
        if (current) current.durationMs = performance.now() - start
        return result
      },

    observe<Select>(select: Select): Select {
      const observed = (state: unknown, ...args: unknown[]): unknown => {
        const caller = current
        const traced = !checking && observers().size > 0
        if (traced) for (const observer of observers()) observer.called?.(info, caller?.selector)
        current = {
          selector: info,
          state,
          args,
          durationMs: undefined,
          computations: 0,
          received: undefined,
        }
        try {
          const result = callSelector(select as UnknownFunction, state, args)
          if (traced && caller) (caller.received ??= new Map()).set(result, info)
          return result
        } finally {
          current = caller
        }
      }
      register(observed, info)
      return observed as Select
    },

    settled(result, { args, reads: readsOf, previousValues, previousResult }) {
      const call = current!
      const { state, durationMs } = call
      call.durationMs = undefined
      if (checking || durationMs === undefined) return false

      const reads = readsOf(call.args)
      reusing(reads.map((read) => read.value))
      if (warner.shouldSample('inputStabilityCheck')) checkStability(state, reads)
      if (observers().size === 0) return true

      const previous =
        previousResult === NONE
          ? undefined
          : { values: previousValues ?? [], result: previousResult }
      const changedInputs = reads.flatMap(({ value }, index) =>
        previous && !(index < previous.values.length && Object.is(value, previous.values[index]))
          ? [index]
          : [],
      )
      const sources = reads.map(
        ({ selector, value }) => infoOf(selector) ?? call.received?.get(value),
      )
      const event = {
        selector: info,
        state,
        args: args ?? call.args,
        reads,
        sources,
        previous,
        changedInputs,
        result,
        durationMs,
      }
      for (const observer of [...observers()]) {
        // One call of `.all` computes many items, and each of them counts as a call.
        if (call.computations > 0) observer.called?.(info, undefined)
        observer.recomputed(event)
      }
      call.computations++
      return true
    },
  }
}
