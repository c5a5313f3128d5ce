import { assertFunction, describeValue } from '../support/errors'
import {
  NONE,
  hold,
  isObject,
  type Held,
  type UnknownFunction,
  type Values,
} from '../support/values'
import { validateOptions } from './options'
import { createProbe, type Probe, type ProbeOptions } from './probe'

interface ItemEntry {
  id: unknown
  item: unknown
  result: unknown
}

export interface ItemProbe extends Probe {
  changedItem(entry: ItemEntry, last: ItemEntry | undefined, shared: Values): void
}

export function createItemProbe(
  selectCollection: UnknownFunction,
  sharedInputs: readonly UnknownFunction[],
  compute: UnknownFunction,
  options: ProbeOptions,
  cacheSize: () => number,
): ItemProbe {
  if (!Array.isArray(sharedInputs)) {
    throw new TypeError(
      `sameref: the second argument of createItemSelector must be an array of shared inputs, but got ${describeValue(sharedInputs)}. Pass [] if there are none.`,
    )
  }
  assertFunction(compute, 'compute')
  validateOptions(options, ['id', 'name', 'resultEqual', 'reconcile'])
  const probe = createProbe('item', compute, { ...options }, cacheSize)

  // An entry must not pin the shared inputs that it was computed with. One that is gone has changed.
  const heldInputs = new WeakMap<Values | ItemEntry, Values>()
  function holdShared(shared: Values): Values {
    const held =
      heldInputs.get(shared) ?? shared.map((value) => (isObject(value) ? hold(value) : value))
    heldInputs.set(shared, held)
    return held
  }
  const sharedOf = (entry: ItemEntry): Values =>
    (heldInputs.get(entry) ?? []).map((held) =>
      isObject(held) ? ((held as Held<object>).deref() ?? NONE) : held,
    )

  return {
    ...probe,
    changedItem(entry, last, shared) {
      heldInputs.set(entry, holdShared(shared))
      probe.settled(entry.result, {
        args: [entry.id],
        reads: () => [
          { selector: selectCollection, args: [], value: entry.item },
          ...sharedInputs.map((selector: UnknownFunction, index) => ({
            selector,
            args: [],
            value: shared[index],
          })),
        ],
        previousValues: last && [last.item, ...sharedOf(last)],
        previousResult: last ? last.result : NONE,
      })
    },
  }
}
