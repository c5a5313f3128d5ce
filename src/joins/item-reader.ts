import { DRAFT_STATE, stateIdOf } from '../cache/state-id'
import { ABSENT, collectionOf, type Collection } from '../collections/collection'
import { selectorOf } from '../engine/rows'
import { assertFunction } from '../support/errors'
import type { UnknownFunction } from '../support/values'
import type { UnknownGet } from './dynamic-reads'

const readers = /* @__PURE__ */ new WeakMap<UnknownFunction, UnknownFunction>()

function createItemReader(selectCollection: UnknownFunction): UnknownFunction {
  // Each row of a list asks for the same collection.
  let lastStateId = 0
  let last: Collection

  function viewOf(state: unknown): Collection {
    const stateId = stateIdOf(state)
    if (stateId === lastStateId) return last
    const collection = collectionOf(selectCollection(state), stateId === DRAFT_STATE)
    if (!collection.drafted) [lastStateId, last] = [stateId, collection]
    return collection
  }
  function item(state: unknown, id: unknown): unknown {
    const found = viewOf(state).itemOf(id)
    return found === ABSENT ? undefined : found
  }
  item.for = (id: unknown) => selectorOf({ select: item, id, viewOf, selectCollection })
  return item
}

/** The selector behind `get.item`. There is one for each collection, so rows can be checked together. */
function itemReaderOf(selectCollection: UnknownFunction): UnknownFunction {
  if (!readers.has(selectCollection))
    readers.set(selectCollection, createItemReader(selectCollection))
  return readers.get(selectCollection)!
}

/** Adds `get.item`. */
export function withItem(get: UnknownGet): UnknownGet {
  function item(selectCollection: UnknownFunction, id: unknown): unknown {
    assertFunction(selectCollection, 'the collection selector given to get.item')
    return get(itemReaderOf(selectCollection), id)
  }
  return Object.assign(get, { item })
}
