import { rerun } from '../instrument/calls'
import type { Check, CheckedSelector } from '../instrument/checks'
import type { Computation } from '../instrument/events'
import { infoOf } from '../instrument/definition'
import { fieldOf, isPlainData, unlessRefused } from '../support/fields'
import { THREW, isObject, type UnknownFunction } from '../support/values'
import { globalChecks } from './settings'
import { labelOf, shouldSample, shouldWatch, warn } from './warn'

/** A literal such as the `[]` in `byId[id] ?? []` has no more fields than this. */
const MAX_LITERAL_SIZE = 8

/**
 * Makes a test for an input value that could be a fallback literal, which the first computation may
 * not have met: a small object that is empty, or that holds just what the previous one did.
 */
function createFallbackTest(
  inputs: readonly UnknownFunction[],
): (index: number, value: unknown, before: unknown) => boolean {
  const isMemoized = inputs.map((input) => !!infoOf(input))
  /** Listing a table's keys is slow, so an input that has returned one is not looked at again. */
  const returnsTables: boolean[] = []

  function couldBeFallback(index: number, value: unknown, before: unknown): boolean {
    if (typeof value !== 'object' || value === null || value === before || isMemoized[index])
      return false
    const isArray = Array.isArray(value)
    // Immer freezes what is in the state.
    if ((returnsTables[index] && !isArray) || !Object.isExtensible(value)) return false
    if (!isPlainData(value) || (isArray && value.length > MAX_LITERAL_SIZE)) return false
    const keys = Object.keys(value)
    if (keys.length > 8 * MAX_LITERAL_SIZE) returnsTables[index] = true
    if (keys.length > MAX_LITERAL_SIZE) return false
    const isAsBefore = (key: string): boolean =>
      isObject(before) && Object.is(fieldOf(value, key), fieldOf(before, key))
    return keys.every(isAsBefore)
  }

  return unlessRefused(couldBeFallback, false)
}

function hasFallback(selector: CheckedSelector, { values, previousValues }: Computation): boolean {
  const couldBeFallback = (selector.notes.inputStabilityCheck ??= createFallbackTest(
    selector.inputs,
  )) as ReturnType<typeof createFallbackTest>
  // The first value of an item or join selector is an item.
  const first = selector.kind === 'item' || selector.kind === 'join' ? 1 : 0
  for (let index = first; index < values.length; index++) {
    if (couldBeFallback(index, values[index], previousValues[index]))
      return shouldWatch(selector, 'inputStabilityCheck')
  }
  return false
}

/** Runs the inputs again on the same state, and warns of those that return another reference. */
function checkInputs(subject: CheckedSelector, computation: Computation): void {
  const { state } = computation
  const { inputEqual } = subject.options
  const reads = [...computation.reads()]
  // What must be stable is the collection, not the item.
  if (subject.kind === 'item' || subject.kind === 'join')
    reads[0] = { ...reads[0]!, value: rerun(reads[0]!.selector, state, []) }
  const unstable = reads.flatMap(({ selector, args, value }, index) => {
    const again = rerun(selector, state, args)
    return again === THREW || Object.is(value, again) || inputEqual?.(value, again) ? [] : [index]
  })
  if (unstable.length === 0) return
  warn(
    subject,
    'inputStabilityCheck',
    `${unstable.map((index) => labelOf(reads[index]!, index)).join(' and ')} returned a new reference for the same state, so the selector recomputes on every dispatch. Inputs should only look values up: move map, filter and literals such as {} into the compute function, a memoized selector or a constant.`,
  )
}

export const inputStability: Partial<Check> = {
  computed(selector, computation) {
    // This is asked on every computation, so it first reads the setting by its name.
    const setting =
      selector.options.devModeChecks?.inputStabilityCheck ?? globalChecks.inputStabilityCheck
    const isSampled =
      (computation.isFirst || setting === 'always') &&
      shouldSample(selector, 'inputStabilityCheck', true)
    if (hasFallback(selector, computation) || isSampled) checkInputs(selector, computation)
  },
}
