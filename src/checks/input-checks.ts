import { fieldOf, isPlainData, unlessRefused } from '../support/fields'
import { THREW, isObject, type UnknownFunction } from '../support/values'
import { rerun } from './calls'
import { infoOf } from './definition'
import type { Read } from './events'
import type { Monitor } from './monitor'

const labelOf = ({ selector }: Read, index: number): string =>
  `input ${index}${selector.name ? ` (${selector.name})` : ''}`

/** Runs the inputs again on the same state, and warns of those that give another reference. */
export function checkStability(monitor: Monitor, state: unknown, reads: readonly Read[]): void {
  const { inputEqual } = monitor.options
  const unstable = reads.flatMap(({ selector, args, value }, index) => {
    const again = rerun(selector, state, args)
    return again === THREW || Object.is(value, again) || inputEqual?.(value, again) ? [] : [index]
  })
  if (unstable.length === 0) return
  monitor.warn(
    'inputStabilityCheck',
    `${unstable.map((index) => labelOf(reads[index]!, index)).join(' and ')} gave a new reference for the same state, so the selector recomputes on every dispatch. Let inputs only look values up: move map, filter and literals such as {} into the compute function or a constant.`,
  )
}

/** A literal such as the `[]` in `byId[id] ?? []` has no more fields than this. */
const MAX_LITERAL_SIZE = 8

/**
 * Makes a test for an input value that could be a fallback literal, which the first computation may
 * not have met: a small object that is empty, or that holds just what the previous one did.
 */
export function createFallbackTest(
  inputs: readonly UnknownFunction[],
): (index: number, value: unknown, before: unknown) => boolean {
  const isMemoized = inputs.map((input) => !!infoOf(input))
  /** Listing a table's keys is slow, so an input that has given one is not looked at again. */
  const givesTables: boolean[] = []

  function couldBeFallback(index: number, value: unknown, before: unknown): boolean {
    if (typeof value !== 'object' || value === null || value === before || isMemoized[index])
      return false
    const isArray = Array.isArray(value)
    // Immer freezes what is in the state.
    if ((givesTables[index] && !isArray) || !Object.isExtensible(value)) return false
    if (!isPlainData(value) || (isArray && value.length > MAX_LITERAL_SIZE)) return false
    const keys = Object.keys(value)
    if (keys.length > 8 * MAX_LITERAL_SIZE) givesTables[index] = true
    if (keys.length > MAX_LITERAL_SIZE) return false
    const isAsBefore = (key: string): boolean =>
      isObject(before) && Object.is(fieldOf(value, key), fieldOf(before, key))
    return keys.every(isAsBefore)
  }

  return unlessRefused(couldBeFallback, false)
}

/** `x => x`, `(x, y) => { return y }` or `function (x) { return x }`, with white space folded. */
const RETURNS_A_PARAMETER =
  /^(?:function[\w$ ]*)?\(?([\w$, ]*)\)? ?(?:=> ?([\w$]+)|(?:=> ?)?\{ ?(?:"use strict"; ?)?return ([\w$]+);? ?\})$/

/** Judged from the source: calling compute with a made-up value would run users' code for no reason. */
function onlyReturnsAnInput(compute: UnknownFunction | string): boolean {
  const match = RETURNS_A_PARAMETER.exec(String(compute).replace(/\s+/g, ' '))
  return !!match && match[1]!.split(/[, ]+/).includes((match[2] ?? match[3])!)
}

export function checkIdentity(monitor: Monitor, reads: readonly Read[], result: unknown): void {
  if (reads.some(({ value }) => Object.is(value, result)) && onlyReturnsAnInput(monitor.work)) {
    monitor.warn(
      'identityFunctionCheck',
      'its compute function only returns its input, so there is nothing to memoize. Use the input selector directly, or move the work from the input into the compute function.',
    )
  }
}

/** Inputs before the position `from` are collections, which may well be all of a state. */
export function checkWholeState(
  monitor: Monitor,
  state: unknown,
  reads: readonly Read[],
  from: number,
): void {
  const index = reads.findIndex(({ value }, index) => index >= from && value === state)
  if (index < 0 || !isObject(state) || Array.isArray(state)) return
  monitor.warn(
    'identityFunctionCheck',
    `${labelOf(reads[index]!, index)} returns the whole state, so on a store's state the selector recomputes on every dispatch. Select only the parts that the compute function uses.`,
  )
}
