import { NONE, isObject, type Values } from '../support/values'
import { createHistory, recall, type History } from './history'
import { childOf, createNode, createAgeing, endEpoch } from './trie'
import { emptyEntry, type Cache, type CachePolicy, type Entry } from './cache'

/** An epoch also ends after this many new states, so that idle keys do not pin old ones. */
const STATES_PER_EPOCH = 16

/** An object key is represented by a token, so that the trie can age its entry without holding it. */
const tokens = /* @__PURE__ */ new WeakMap<object, object>()

export function createWeakCache(perKey: boolean, history: History = createHistory()): Cache {
  const root = createNode()
  const ageing = createAgeing(0)
  let newestState = 0
  let statesSeen = 0
  // An object argument is often made for one call. Until it costs a computation, it gets no entry
  // of its own and shares this one.
  let guest: Entry | undefined

  function keep(key: Values, computed: boolean): Entry {
    let node = root
    for (let index = 0; index < key.length; index++) {
      let part = key[index]
      if (isObject(part)) {
        if (!tokens.has(part)) {
          if (!computed && !perKey) return (guest ??= { ...createNode(), args: key })
          tokens.set(part, {})
        }
        part = tokens.get(part)
      }
      node = childOf(ageing, node, part)
    }
    return node
  }

  return {
    root,
    find(key, stateId) {
      if (stateId > newestState) {
        newestState = stateId
        if (++statesSeen % STATES_PER_EPOCH === 0) {
          endEpoch(ageing)
          endEpoch(history.ageing)
          guest = ageing.parked = undefined
        }
      }
      return keep(key, false)
    },
    keep,
    recall: (inputs) => recall(history, inputs),
    forget(key) {
      const entry = keep(key, true)
      const { inputs } = entry
      if (inputs) recall(history, inputs).result = recall(history, [...inputs, entry]).result = NONE
      emptyEntry(entry)
      guest = undefined
    },
  }
}

/** The default cache: it has no size to choose, and lets go of what is no longer used. */
export const weakMapCache = (): CachePolicy => ({ create: createWeakCache })
