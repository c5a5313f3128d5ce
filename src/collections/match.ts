import { mapKeyOf, type Values } from '../support/values'

/** A stretch of items that is in both versions: where it was, where it is, and how long it is. */
export type Match = readonly [from: number, to: number, length: number]

/** Adding to a Map is the slow part. Past this many changed items in a row, only a sample is added. */
const SHORT_GAP = 32

/** True for one step in 32, at uneven distances, so that no regular pattern of edits can hit them all. */
const isSampled = (step: number): boolean => Math.imul(step * step, 0x9e3779b1) >>> 27 === 0

/**
 * The one comparison of two versions. It returns the stretches that they have in common, in the same
 * order in both. Any other item of `after` counts as new, even one that has only moved.
 */
export const matchItems = (before: Values, after: Values): Match[] => {
  const matches: Match[] = []
  let from = 0
  let to = 0
  while (from < before.length && to < after.length) {
    const most = Math.min(before.length - from, after.length - to)
    let length = 0
    for (; length < most; length++) {
      const item = after[to + length]
      if (!Object.is(item, before[from + length])) break
      // A hole differs from `undefined`, since a filter or a total skips only the hole.
      if (item === undefined && from + length in before !== to + length in after) break
    }
    matches.push([from, to, length])
    // `nextInCommon` takes a hole for `undefined`, so it must start after such a pair.
    const passed = length === 0 && Object.is(before[from], after[to]) ? 1 : length
    const [gapFrom, gapTo] = [from + passed, to + passed]
    ;[from, to] = nextInCommon(before, after, gapFrom, gapTo)
    if (from >= before.length || to >= after.length) break
    // The item that was found need not be the first of its stretch.
    while (from > gapFrom && to > gapTo && Object.is(before[from - 1], after[to - 1])) {
      from--
      to--
    }
  }
  return matches
}

/**
 * Looks ahead in both lists, a step at a time, for the nearest item that they have in common, and
 * returns its position in each. At the latest, that is the `undefined` past their ends.
 */
const nextInCommon = (
  before: Values,
  after: Values,
  from: number,
  to: number,
): [from: number, to: number] => {
  const seenBefore = new Map<unknown, number>()
  const seenAfter = new Map<unknown, number>()
  for (let step = 0; ; step++, from++, to++) {
    const older = mapKeyOf(before[from])
    const newer = mapKeyOf(after[to])
    if (Object.is(older, newer)) return [from, to]
    if (step < SHORT_GAP || isSampled(step)) {
      seenBefore.set(older, from)
      seenAfter.set(newer, to)
    }
    if (seenAfter.has(older)) return [from, seenAfter.get(older)!]
    if (seenBefore.has(newer)) return [seenBefore.get(newer)!, to]
  }
}

/** The positions that no match covers, in a version with this many items. */
export function newPositions(matches: readonly Match[], count: number): number[] {
  const positions: number[] = []
  let next = 0
  for (const [, to, length] of [...matches, [0, count, 0]]) {
    while (next < to) positions.push(next++)
    next = to + length
  }
  return positions
}

/** Copies what was stored for each unchanged item to its new position. New items get holes. */
export const carryOver = <Note>(
  notes: readonly Note[] = [],
  matches: readonly Match[],
  count: number,
): Note[] => {
  const carried = new Array<Note>(count)
  for (const [from, to, length] of matches) {
    for (let step = 0; step < length; step++) carried[to + step] = notes[from + step]!
  }
  return carried
}
