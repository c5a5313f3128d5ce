import { NONE, isObject } from '../support/values'
import { emptyEntry, type Cache, type CachePolicy, type Entry } from './cache'
import { createHistory, recall, type History } from './history'
import { idOf, ids } from './state-id'
import { TICKS_PER_SWEEP, childOf, createNode, type Ageing } from './trie'

/** New states pass the time too, so that idle keys do not pin old ones. */
const STATES_PER_SWEEP = 8

export const createWeakCache = (perKey: boolean, history: History = createHistory()): Cache => {
  const root = createNode()
  const ageing: Ageing = { time: 0, spare: 0 }
  let newestState = 0
  let statesSeen = 0
  // An object argument is often made for one call. Until it costs a computation, it gets no entry
  // of its own and shares this one.
  let guest: Entry | undefined

  const entryFor: Cache['entryFor'] = (key, stateId, computed) => {
    if (stateId! > newestState) {
      newestState = stateId!
      if (++statesSeen % STATES_PER_SWEEP === 0) {
        ageing.time += TICKS_PER_SWEEP
        history.time += TICKS_PER_SWEEP
        guest = ageing.parked = undefined
      }
    }
    let node = root
    for (let index = 0; index < key.length; index++) {
      let part = key[index]
      if (isObject(part)) {
        if (!computed && !perKey && !ids.has(part))
          return (guest ??= { ...createNode(), args: key })
        // By number, so that the entry can age and the object is not held. The mark sets it apart.
        node = childOf(ageing, node, NONE)
        part = idOf(part)
      }
      node = childOf(ageing, node, part)
    }
    return node
  }

  return {
    root,
    entryFor,
    recall: (inputs) => recall(history, inputs),
    forget(key) {
      const entry = entryFor(key, 0, true)
      const { inputs } = entry
      if (inputs) recall(history, inputs).result = recall(history, [...inputs, entry]).result = NONE
      emptyEntry(entry)
      guest = undefined
    },
  }
}

/** The default cache: it has no size to choose, and lets go of what is no longer used. */
export const weakMapCache = (): CachePolicy => ({ create: createWeakCache })
