import { createHistory, recall, remember } from '../cache/history'
import { LIFETIME } from '../cache/limits'
import { stateIdOf } from '../cache/state-id'
import type { ItemCall } from '../checks/item-monitor'
import type { View } from '../engine/rows'
import { holdsDraft } from '../support/drafts'
import { NONE, sameValues, type UnknownFunction, type Values } from '../support/values'
import { collectionOf, listingOf, type Collection } from './collection'

export interface ItemEntry {
  /** A number, so that the entry does not hold an old scope. */
  readonly scopeId: number
  readonly id: unknown
  readonly lastItem: unknown
  readonly result: unknown
}

/** All that an item selector has computed under one set of shared values. */
export interface Scope {
  readonly id: number
  readonly shared: Values
  /** An entry lives as long as its item does, whether or not anyone reads it. */
  readonly byItem: WeakMap<object, ItemEntry>
  readonly views: WeakMap<Collection, ItemView>
}

/** A collection under a scope. While a state gives the same view, no item's result can differ. */
export interface ItemView extends View {
  readonly itemScope: Scope
  readonly collection: Collection
  /** Nothing is cached under a view that a draft is part of. */
  readonly drafted: boolean
  /** The result of `.all`, once it has been asked for. */
  listed?: Values
}

export type IdOf = (item: unknown) => unknown

/** Makes a function that gives the lookup for a collection. With `idOf`, arrays are read by id. */
const createFinder = (idOf: IdOf | undefined): ((collection: Collection) => View['itemOf']) => {
  let lastIds: Values = []
  let lastPositions = new Map<unknown, number>()

  const positionsIn = (items: Values): Map<unknown, number> => {
    const ids = items.map((item) => idOf!(item))
    // An edit leaves the ids as they were, and comparing them is cheaper than indexing them.
    if (!sameValues(ids, lastIds)) {
      lastIds = ids
      lastPositions = new Map()
      for (let index = ids.length; index--;) lastPositions.set(ids[index], index)
    }
    return lastPositions
  }

  return ({ itemOf, items }) => {
    if (!idOf || !items) return itemOf
    let positions: Map<unknown, number> | undefined
    return (id) => itemOf((positions ??= positionsIn(items)).get(id))
  }
}

/** Makes the function that gives a state's view. It calls `onNew` for a view that it has not given. */
export const createViewer = (
  selectCollection: UnknownFunction,
  sharedInputs: readonly UnknownFunction[],
  idOf: IdOf | undefined,
  onNew: (view: ItemView) => void,
): ((state: unknown) => ItemView) => {
  const finderOf = createFinder(idOf)
  const scopes = createHistory()
  let scopeCount = 0
  let lastStateId = 0
  let lastView: ItemView

  return (state) => {
    const stateId = stateIdOf(state)
    if (stateId === lastStateId) return lastView
    const collection = collectionOf(selectCollection(state), stateId < 0)
    const shared = sharedInputs.map((input) => input(state))
    const drafted = collection.drafted || shared.some(holdsDraft)
    let scope = (drafted ? NONE : recall(scopes, shared)) as Scope
    if (scope === NONE) {
      scope = { id: ++scopeCount, shared, byItem: new WeakMap(), views: new WeakMap() }
      if (!drafted) remember(scopes, shared, scope)
      // A scope is as big as the collection, so old ones age at once.
      scopes.older.time += LIFETIME
    }
    let view = scope.views.get(collection)
    if (!view) {
      view = { itemScope: scope, collection, drafted, itemOf: finderOf(collection) }
      if (drafted) return view
      scope.views.set(collection, view)
      onNew(view)
    }
    lastStateId = stateId
    lastView = view
    return view
  }
}

/** For a monitor: what a call with these arguments reads. Without an id, that is every item. */
export const describeCall = (
  { collection, itemScope: scope, itemOf }: ItemView,
  args: Values,
): ItemCall => ({
  array: collection.items,
  used: () => [args.length > 0 ? itemOf(args[0]) : listingOf(collection)[0], ...scope.shared],
})
