import { History } from '../cache/history'
import { DRAFT_STATE, stateIdOf } from '../cache/state-id'
import type { View } from '../engine/rows'
import { holdsDraft } from '../support/drafts'
import { NONE, isObject, type UnknownFunction, type Values } from '../support/values'
import { collectionOf, type Collection } from './collection'
import { createFinder, type IdOf } from './id-index'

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
  /** Whether a primitive is among them. Otherwise it lives as long as they do. */
  readonly canIdle: boolean
  /** An entry lives as long as its item does, whether or not anyone reads it. */
  readonly byItem: WeakMap<object, ItemEntry>
  readonly views: WeakMap<Collection, ItemView>
}

/** A collection under a scope. While a state gives the same view, no item's result can differ. */
export interface ItemView extends View {
  readonly scope: Scope
  readonly collection: Collection
  /** Nothing is cached under a view that a draft is part of. */
  readonly drafted: boolean
  /** The result of `.all`, once it has been asked for. */
  listed?: Values
}

/** Makes the function that gives a state's view. It calls `onNew` for a view that it has not given. */
export const createViewer = (
  selectCollection: UnknownFunction,
  sharedInputs: readonly UnknownFunction[],
  idOf: IdOf | undefined,
  onNew?: (view: ItemView) => void,
): ((state: unknown) => ItemView) => {
  const finderOf = createFinder(idOf)
  const scopes = new History()
  let scopeCount = 0
  let lastStateId = 0
  let lastView: ItemView | undefined

  return (state) => {
    const stateId = stateIdOf(state)
    if (stateId === lastStateId) return lastView!
    const collection = collectionOf(selectCollection(state), stateId === DRAFT_STATE)
    const shared = sharedInputs.map((input) => input(state))
    const drafted = collection.drafted || shared.some(holdsDraft)
    let scope = (drafted ? NONE : scopes.recall(shared)) as Scope
    if (scope === NONE) {
      const canIdle = !shared.every(isObject)
      scope = { id: ++scopeCount, shared, canIdle, byItem: new WeakMap(), views: new WeakMap() }
      if (!drafted) scopes.remember(shared, scope)
    }
    if (!drafted && lastView && scope !== lastView.scope)
      scopes.moveOn(scopes, lastView.scope.shared, shared)
    let view = scope.views.get(collection)
    if (!view) {
      view = { scope, collection, drafted, itemOf: finderOf(collection) }
      if (drafted) return view
      scope.views.set(collection, view)
      onNew?.(view)
    }
    lastStateId = stateId
    lastView = view
    return view
  }
}

export const ownIdIn = (view: ItemView, id: unknown): unknown => view.collection.ownId?.(id) ?? id

/** For a monitor: what a call with these arguments reads. Without an id, that is every item. */
export const valuesUsed = ({ collection, scope, itemOf }: ItemView, args: Values): Values => [
  args.length > 0 ? itemOf(args[0]) : collection.listItems()[0],
  ...scope.shared,
]
