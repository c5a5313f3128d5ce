import { NONE, isObject, sameValues, type Values } from '../support/values'
import { SPARE_RESULTS } from './limits'
import { addNode, createTrie, findNode, type Trie } from './trie'

/** Results by the input values that they came from, whichever key or state those belonged to. */
export interface History {
  /** Apart from the others, since many selectors compute once and WeakMaps would be most of their cost. */
  latest?: { inputs: Values; result: unknown }
  /** An older result dies with any object among its inputs. Without this, only the latest is kept. */
  older?: Trie
}

export const createHistory = (): Required<Pick<History, 'older'>> & History => ({
  older: createTrie(SPARE_RESULTS),
})

/** Objects go first, so that the primitives, which need ageing, die with them. */
const pathOf = (values: Values): Values => {
  for (let index = 1; index < values.length; index++) {
    if (isObject(values[index]) && !isObject(values[index - 1])) {
      // Each object leaves NONE in its place, or `(a, 1)` and `(1, a)` would meet.
      return [
        ...values.filter(isObject),
        ...values.map((value) => (isObject(value) ? NONE : value)),
      ]
    }
  }
  return values
}

/** The result for these input values, or `NONE`. */
export const recall = ({ latest, older }: History, values: Values): unknown => {
  if (latest && sameValues(latest.inputs, values)) return latest.result
  const node = older && findNode(older, pathOf(values))
  return node ? node.result : NONE
}

/** Records a result. Recording `NONE` forgets one. */
export const remember = (history: History, values: Values, result: unknown): void => {
  const { latest, older } = history
  if (latest && older) addNode(older, pathOf(latest.inputs)).result = latest.result
  history.latest = { inputs: values, result }
}
