import { isDraft } from '../support/drafts'
import { unlessRefused } from '../support/fields'
import { isObject, sameValues, tagOf, type Values } from '../support/values'
import type { Warner } from './warner'

/** What an object holds directly, keys and values in turn. */
function contentsOf(object: object): Values {
  const type = tagOf(object)
  if (type === 'Date') return [(object as Date).getTime()]
  if (type === 'Map') return [...(object as Map<unknown, unknown>)].flat()
  if (type === 'Set') return [...(object as Set<unknown>)]
  // Getters are left alone: they may give something new each time.
  return Object.entries(Object.getOwnPropertyDescriptors(object)).flatMap(([key, { value }]) => [
    key,
    value as unknown,
  ])
}

export function createMutationCheck(warner: Warner): (inputs: Values) => void {
  const snapshots = new WeakMap<object, Values>()
  const look = unlessRefused(contentsOf, [])

  /** Compares each reachable object with how it was when last seen, and remembers how it is now. */
  function wasMutated(input: unknown): boolean {
    let mutated = false
    const reachable = new Set([input])
    for (const value of reachable) {
      if (!isObject(value) || typeof value === 'function' || isDraft(value)) continue
      const before = snapshots.get(value)
      const contents = look(value)
      if (before && !sameValues(before, contents)) mutated = true
      snapshots.set(value, contents)
      for (const child of contents) if (isObject(child)) reachable.add(child)
    }
    return mutated
  }

  return (inputs) => {
    inputs.forEach((input, index) => {
      if (warner.shouldWatch('mutationCheck') && wasMutated(input)) {
        warner.warn(
          'mutationCheck',
          `input ${index} was mutated in place, so a result cached for it is out of date. Make the reducer return a copy, and copy before calling sort, reverse or push in a selector.`,
        )
      }
    })
  }
}
