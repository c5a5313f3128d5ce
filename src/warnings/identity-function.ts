import type { Check, CheckedSelector } from '../instrument/checks'
import type { Computation } from '../instrument/events'
import { isObject, type UnknownFunction } from '../support/values'
import { globalChecks } from './settings'
import { labelOf, shouldSample, warn } from './warn'

/** `x => x`, `(x, y) => { return y }` or `function (x) { return x }`, with white space folded. */
const RETURNS_A_PARAMETER =
  /^(?:function[\w$ ]*)?\(?([\w$, ]*)\)? ?(?:=> ?([\w$]+)|(?:=> ?)?\{ ?(?:"use strict"; ?)?return ([\w$]+);? ?\})$/

/** Judged from the source: calling compute with a made-up value would run users' code for no reason. */
function onlyReturnsAnInput(compute: UnknownFunction | string): boolean {
  const match = RETURNS_A_PARAMETER.exec(String(compute).replace(/\s+/g, ' '))
  return !!match && match[1]!.split(/[, ]+/).includes((match[2] ?? match[3])!)
}

function checkCompute(selector: CheckedSelector, { values, result }: Computation): void {
  const { resultEqual, reconcile } = selector.options
  if (selector.kind !== 'selector' || resultEqual || reconcile) return
  if (values.some((value) => Object.is(value, result)) && onlyReturnsAnInput(selector.work)) {
    warn(
      selector,
      'identityFunctionCheck',
      'its compute function only returns its input, so there is nothing to memoize. Use the input selector directly, or move the work from the input into the compute function.',
    )
  }
}

function checkInputs(selector: CheckedSelector, computation: Computation): void {
  const { state, values } = computation
  // A collection may well be all of a state.
  const first = selector.kind === 'selector' || selector.kind === 'dynamic' ? 0 : 1
  const index = values.indexOf(state, first)
  if (index < 0 || !isObject(state) || Array.isArray(state)) return
  warn(
    selector,
    'identityFunctionCheck',
    `${labelOf(computation.reads()[index]!, index)} returns the whole state. If that is the store's root state, the selector recomputes on every dispatch. Select only the parts that the compute function uses.`,
  )
}

export const identityFunction: Partial<Check> = {
  computed(selector, computation) {
    // This is asked on every computation, so it first reads the setting by its name.
    const { devModeChecks, inputEqual } = selector.options
    const setting = devModeChecks?.identityFunctionCheck ?? globalChecks.identityFunctionCheck
    if (inputEqual || !(computation.isFirst || setting === 'always')) return
    if (!shouldSample(selector, 'identityFunctionCheck', true)) return
    checkCompute(selector, computation)
    checkInputs(selector, computation)
  },
  hookRead(hook, { selected, pick }, getState, isFirst) {
    if (!isObject(selected) || pick || !shouldSample(hook, 'identityFunctionCheck', isFirst)) return
    if (selected !== getState()) return
    warn(
      hook,
      'identityFunctionCheck',
      'the selector returns the whole state, so the component re-renders on every dispatch. Select only the part that it shows.',
    )
  },
}
