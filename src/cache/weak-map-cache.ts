import { NONE, isObject, sameValues, type Values } from '../support/values'
import { emptyEntry, type Cache, type CachePolicy, type Entry } from './cache'
import { createHistory } from './history'
import { STATES_PER_SWEEP, TICKS_PER_SWEEP } from './limits'
import { idOf, ids } from './state-id'
import { addNode, createNode, createTrie, findNode, type Node } from './trie'

const isNewObject = (part: unknown): boolean => isObject(part) && !ids.has(part)

/** An object goes by its number, after `NONE`. Under the object itself, its entry would not age. */
const pathOf = (key: Values): Values =>
  key.some(isObject) ? key.flatMap((part) => (isObject(part) ? [NONE, idOf(part)] : [part])) : key

export const createWeakCache = (history = createHistory()): Cache => {
  const entries = createTrie(0)
  let newestState = 0
  let statesSeen = 0
  // An object argument is often made for one call, and a place in the trie would be wasted on it.
  let briefKey: Values = []
  let briefEntry: Entry | undefined

  return {
    history,
    root: entries.root,

    passTime(stateId) {
      if (stateId > newestState) {
        newestState = stateId
        if (++statesSeen % STATES_PER_SWEEP === 0) {
          entries.time += TICKS_PER_SWEEP
          history.older.time += TICKS_PER_SWEEP
          briefEntry = entries.idleInputs = undefined
        }
      }
    },

    findEntry(key) {
      const entry = key.some(isNewObject)
        ? sameValues(key, briefKey) && briefEntry
        : findNode(entries, pathOf(key))
      return entry && entry.result !== NONE ? entry : undefined
    },

    addEntry(key, lasting) {
      if (lasting || !key.some(isNewObject)) return addNode(entries, pathOf(key))
      briefKey = key
      briefEntry = createNode()
      return briefEntry
    },

    removeEntry: emptyEntry,
  }
}

const countBelow = (node: Node): number => {
  let count = node.result === NONE ? 0 : 1
  for (const child of node.nodes?.values() ?? []) count += countBelow(child)
  return count
}

/** The number of keys with a result at hand, in a cache of either policy. */
export const countEntries = (cache: Cache): number =>
  cache.size?.() ?? countBelow(cache.root as Node)

/** The default cache: it has no size to choose, and lets go of what is no longer used. */
export const weakMapCache = (): CachePolicy => ({ create: createWeakCache })
