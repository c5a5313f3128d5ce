import { NONE, isObject, type Values } from '../support/values'
import type { Slot } from './cache'
import { childOf, type Ageing, type Parent } from './trie'

/** A filter with this many settings keeps the result of each, however long it goes unused. */
const SPARE_RESULTS = 8

/** A step on an object lives as long as that object does, and so needs no ageing. */
interface Step extends Slot, Parent {
  byObject?: WeakMap<object, Step>
}

interface FirstResult extends Slot {
  inputs?: Values
}

/** Results by their inputs. It holds no input, and a result dies with any object among its inputs. */
export interface History extends Step, Ageing {
  /** The first result, until a second is asked for. Then it is a blank. */
  first?: FirstResult
}

export const createHistory = (): History => ({ result: NONE, time: 0, spare: SPARE_RESULTS })

const walk = (history: History, inputs: Values): Slot => {
  let step: Step = history
  // Objects go first, so that the primitive branches, which need ageing, die with them.
  for (const input of inputs) {
    if (isObject(input)) {
      const byObject = (step.byObject ??= new WeakMap<object, Step>())
      const known = byObject.get(input)
      if (known) step = known
      else byObject.set(input, (step = { result: NONE }))
    }
  }
  let node = step
  for (const input of inputs) {
    if (!isObject(input)) node = childOf(history, node, input)
    // An object after a primitive leaves a mark, or `(a, 1)` and `(1, a)` would meet.
    else if (node !== step) node = childOf(history, node, NONE)
  }
  return node
}

export const recall = (history: History, inputs: Values): Slot => {
  const { first } = history
  // Many selectors compute once, and the trie's WeakMaps would be most of their cost.
  if (!first) return (history.first = { result: NONE, inputs } as FirstResult)
  if (first.result !== NONE) {
    walk(history, first.inputs!).result = first.result
    history.first = { result: NONE }
  }
  return walk(history, inputs)
}
