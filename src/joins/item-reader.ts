import { DRAFT_STATE, stateIdOf } from '../cache/state-id'
import { ABSENT, DRAFTED, collectionOf, type Collection } from '../collections/collection'
import { selectorOf } from '../engine/rows'
import { assertFunction } from '../support/errors'
import { isObject, type UnknownFunction } from '../support/values'

const readers = /* @__PURE__ */ new WeakMap<UnknownFunction, UnknownFunction>()

const createItemReader = (selectCollection: UnknownFunction): UnknownFunction => {
  // Each row of a list asks for the same collection. It is kept under the state, and so no longer.
  let lastStateId = 0
  let byState: WeakMap<object, Collection>

  const viewOf = (state: unknown): Collection => {
    const stateId = stateIdOf(state)
    if (stateId === lastStateId) return byState.get(state as object)!
    const collection = collectionOf(selectCollection(state), stateId === DRAFT_STATE)
    if (collection.version === DRAFTED || !isObject(state)) return collection
    byState = new WeakMap().set(state, collection)
    lastStateId = stateId
    return collection
  }
  const item = (state: unknown, id: unknown): unknown => {
    const found = viewOf(state).itemOf(id)
    return found === ABSENT ? undefined : found
  }
  item.for = (id: unknown) => selectorOf({ select: item, id, viewOf, selectCollection })
  return item
}

/** The selector behind `get.item`. There is one for each collection, so rows can be checked together. */
export const itemReaderOf = (selectCollection: UnknownFunction): UnknownFunction => {
  let reader = readers.get(selectCollection)
  if (!reader) {
    assertFunction(selectCollection, 'the collection selector given to get.item')
    readers.set(selectCollection, (reader = createItemReader(selectCollection)))
  }
  return reader
}
