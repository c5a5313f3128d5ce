import type { Check, CheckedSelector } from '../instrument/checks'
import { isDraft } from '../support/drafts'
import { unlessRefused } from '../support/fields'
import { isObject, sameValues, tagOf, type Values } from '../support/values'
import { globalChecks } from './settings'
import { shouldWatch, warn } from './warn'

/** What an object holds directly, keys and values in turn. */
function contentsOf(object: object): Values {
  const type = tagOf(object)
  if (type === 'Date') return [(object as Date).getTime()]
  if (type === 'Map') return [...(object as Map<unknown, unknown>)].flat()
  if (type === 'Set') return [...(object as Set<unknown>)]
  // Getters are left alone: they may return something new each time.
  return Object.entries(Object.getOwnPropertyDescriptors(object)).flatMap(([key, { value }]) => [
    key,
    value as unknown,
  ])
}

const look = /* @__PURE__ */ unlessRefused(contentsOf, [])

/** Compares each reachable object with how it was when last seen, and remembers how it is now. */
function wasMutated(input: unknown, snapshots: WeakMap<object, Values>): boolean {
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

/** This is asked on every call, so it first reads the setting by its name. */
const isOn = (selector: CheckedSelector): boolean =>
  !!(selector.options.devModeChecks?.mutationCheck ?? globalChecks.mutationCheck) &&
  shouldWatch(selector, 'mutationCheck')

function lookInto(selector: CheckedSelector, inputs: Values): void {
  const snapshots = (selector.notes.mutationCheck ??= new WeakMap()) as WeakMap<object, Values>
  inputs.forEach((input, index) => {
    if (isOn(selector) && wasMutated(input, snapshots)) {
      warn(
        selector,
        'mutationCheck',
        `input ${index} was mutated in place, so a result cached for it is stale. Make the reducer return a copy, and copy before calling sort, reverse or push in a selector.`,
      )
    }
  })
}

export const mutation: Partial<Check> = {
  watchesCalls: isOn,
  called(selector, state, args) {
    if (isOn(selector)) lookInto(selector, selector.cachedFor(state, args)[1] ?? [])
  },
  // A compute function that sorts its input would otherwise have done so before the first look.
  computing(selector, values) {
    if (selector.kind === 'selector' && isOn(selector)) lookInto(selector, values)
  },
  computed(selector, { values }) {
    if (isOn(selector)) lookInto(selector, values)
  },
  sawCollection: (selector, collection) => lookInto(selector, [collection]),
}
