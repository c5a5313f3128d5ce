import { mapKeyOf, type Values } from '../support/values'

/** The match of an item that was not there before, or that has moved. */
export const NEW = -1

/**
 * The one comparison of two versions. For each item of `after`, it gives the position of the same
 * item in `before`, or `NEW`. The positions increase, so matched items have kept their order.
 */
export const matchItems = (before: Values, after: Values): Int32Array => {
  const matches = new Int32Array(after.length).fill(NEW)
  let from = 0
  let to = 0
  while (from < before.length && to < after.length) {
    if (Object.is(before[from], after[to])) matches[to++] = from++
    else [from, to] = nextInCommon(before, after, from, to)
  }
  return matches
}

/**
 * Looks ahead in both lists, a step at a time, for the nearest item that they have in common, and
 * gives its position in each. At the latest, that is the `undefined` past their ends.
 */
const nextInCommon = (
  before: Values,
  after: Values,
  from: number,
  to: number,
): [from: number, to: number] => {
  const seenBefore = new Map<unknown, number>()
  const seenAfter = new Map<unknown, number>()
  for (; ; from++, to++) {
    const older = mapKeyOf(before[from])
    const newer = mapKeyOf(after[to])
    seenBefore.set(older, from)
    seenAfter.set(newer, to)
    if (seenAfter.has(older)) return [from, seenAfter.get(older)!]
    if (seenBefore.has(newer)) return [seenBefore.get(newer)!, to]
  }
}
