import { ABSENT, collectionOf } from '../collections/collection'
import { selectorOf, type View } from '../engine/rows'
import type { UnknownFunction } from '../support/values'

const readers = /* @__PURE__ */ new WeakMap<UnknownFunction, UnknownFunction>()

function createItemReader(selectCollection: UnknownFunction): UnknownFunction {
  const viewOf = (state: unknown): View => collectionOf(selectCollection(state))
  function item(state: unknown, id: unknown): unknown {
    const found = viewOf(state).itemOf(id)
    return found === ABSENT ? undefined : found
  }
  return Object.assign(item, { for: (id: unknown) => selectorOf({ select: item, id, viewOf }) })
}

/** The selector behind `get.item`. There is one for each collection, so rows can be checked together. */
export function itemReaderOf(selectCollection: UnknownFunction): UnknownFunction {
  if (!readers.has(selectCollection))
    readers.set(selectCollection, createItemReader(selectCollection))
  return readers.get(selectCollection)!
}
