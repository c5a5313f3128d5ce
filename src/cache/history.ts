import { NONE, isObject, type Values } from '../support/values'
import { childOf, createNode, createTrie, type Node, type Trie } from './trie'

/** A filter with this many settings keeps the result of each, however long it goes unused. */
const SPARE_RESULTS = 8

/** Results by their inputs. It holds no input, and a result dies with any object among its inputs. */
export const createHistory = (): Trie => createTrie(SPARE_RESULTS)

export function recall(history: Trie, inputs: Values): Node {
  let node = history.root
  // Objects go first, so that the primitive branches, which need ageing, die with them.
  for (const input of inputs) {
    if (isObject(input)) {
      const byObject = (node.byObject ??= new WeakMap())
      const known = byObject.get(input)
      if (known) node = known
      else byObject.set(input, (node = createNode()))
    }
  }
  // An object after a primitive leaves a mark, or `(a, 1)` and `(1, a)` would meet.
  let started = false
  for (const input of inputs) {
    started ||= !isObject(input)
    if (started) node = childOf(history, node, isObject(input) ? NONE : input)
  }
  return node
}
