import { NONE, isObject, type Values } from '../support/values'
import type { Slot } from './cache'
import { childOf, createAgeing, type Ageing, type Parent } from './trie'

/** A filter with this many settings keeps the result of each, however long it goes unused. */
const SPARE_RESULTS = 8

/** A step on an object. It lives as long as that object does, and so needs no ageing. */
interface WeakStep extends Slot, Parent {
  byObject: WeakMap<object, WeakStep> | undefined
}

interface FirstResult extends Slot {
  inputs: Values
}

/** Results by their inputs. It holds no input, and a result dies with any object among its inputs. */
export interface History {
  root: WeakStep
  ageing: Ageing
  /** The first result: `undefined` before there is one, and `null` once it is in the trie. */
  first: FirstResult | undefined | null
}

const createStep = (): WeakStep => ({ result: NONE, children: undefined, byObject: undefined })

export const createHistory = (): History => ({
  root: createStep(),
  ageing: createAgeing(SPARE_RESULTS),
  first: undefined,
})

function walk({ root, ageing }: History, inputs: Values): Slot {
  let step = root
  // Objects go first, so that the primitive branches, which need ageing, die with them.
  for (const input of inputs) {
    if (isObject(input)) {
      const byObject = (step.byObject ??= new WeakMap<object, WeakStep>())
      const known = byObject.get(input)
      if (known) step = known
      else byObject.set(input, (step = createStep()))
    }
  }
  let node: Slot & Parent = step
  for (const input of inputs) {
    if (!isObject(input)) node = childOf(ageing, node, input)
    // An object after a primitive leaves a mark, or `(a, 1)` and `(1, a)` would meet.
    else if (node !== step) node = childOf(ageing, node, NONE)
  }
  return node
}

export function recall(history: History, inputs: Values): Slot {
  const { first } = history
  // Many selectors compute once, and the trie's WeakMaps would be most of their cost.
  if (first === undefined) return (history.first = { result: NONE, inputs } as FirstResult)
  if (first && first.result !== NONE) {
    walk(history, first.inputs).result = first.result
    history.first = null
  }
  return walk(history, inputs)
}
